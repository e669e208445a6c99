<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>org.plr.knime.tycho</artifactId>
  <packaging>pom</packaging>
  <description>Parent of the modules that are built against KNIME.</description>

  <properties>
    <!-- The last Tycho that runs on JDK 17. The profile java-21 changes these three. -->
    <tycho.version>4.0.13</tycho.version>
    <tycho.junit.provider>junit512</tycho.junit.provider>
    <knime.java>JavaSE-17</knime.java>
    <knime.site>https://update.knime.com/analytics-platform/lts/5.8</knime.site>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.plr.knime</groupId>
      <artifactId>org.plr.knime.core</artifactId>
      <version>${project.version}</version>
      <!-- Its libraries are inside the bundle, and must not join KNIME's in the target platform. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <executionEnvironment>${knime.java}</executionEnvironment>
          <pomDependencies>consider</pomDependencies>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-packaging-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <forceContextQualifier>${build.qualifier}</forceContextQualifier>
        </configuration>
        <executions>
          <!-- It allows a qualifier only in a snapshot. InstallationTest checks the versions. -->
          <execution>
            <id>default-validate-version</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.eclipse.tycho</groupId>
          <artifactId>tycho-compiler-plugin</artifactId>
          <version>${tycho.version}</version>
          <configuration>
            <useProjectSettings>false</useProjectSettings>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- From 5.9 on, KNIME's bundles need Java 21. Ours stay at the 17 of their manifests. -->
    <profile>
      <id>java-21</id>
      <activation>
        <jdk>[21,)</jdk>
      </activation>
      <properties>
        <tycho.version>5.0.2</tycho.version>
        <tycho.junit.provider>junit5</tycho.junit.provider>
        <knime.java>JavaSE-21</knime.java>
      </properties>
    </profile>
    <profile>
      <id>knime-home</id>
      <activation>
        <property>
          <name>knime.home</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>target-platform-configuration</artifactId>
            <configuration>
              <target>
                <location type="Directory" path="${knime.home}"/>
              </target>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>knime</id>
      <repositories>
        <repository>
          <id>knime</id>
          <layout>p2</layout>
          <url>${knime.site}</url>
        </repository>
      </repositories>
    </profile>
  </profiles>
</project>
