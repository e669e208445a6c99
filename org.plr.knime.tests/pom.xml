<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.2.0</version>
    <relativePath>../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <name>PLR tests inside KNIME</name>

  <properties>
    <!-- Must be the version of the engine inside Tycho 4's JUnit provider. -->
    <tycho.junit.version>5.12.0</tycho.junit.version>
    <test.workspace>${project.build.directory}/workspace</test.workspace>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${tycho.junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- KNIME ships no JUnit. These jars are OSGi bundles as they come. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-suite</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <!-- Not every installation has the streaming executor. -->
            <optionalDependencies>optional</optionalDependencies>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>switch-usage-statistics-off</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${test.workspace}/.metadata/.plugins/org.eclipse.core.runtime/.settings</outputDirectory>
              <overwrite>true</overwrite>
              <resources>
                <resource>
                  <directory>../config</directory>
                  <includes>
                    <include>org.knime.workbench.core.prefs</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <providerHint>${tycho.junit.provider}</providerHint>
          <osgiDataDirectory>${test.workspace}</osgiDataDirectory>
          <deleteOsgiDataDirectory>false</deleteOsgiDataDirectory>
          <trimStackTrace>false</trimStackTrace>
          <dependencies>
            <!-- KNIME loads SWT's classes even without a display. -->
            <dependency>
              <type>eclipse-plugin</type>
              <artifactId>org.eclipse.swt.${tycho.env.osgi.ws}.${tycho.env.osgi.os}.${tycho.env.osgi.arch}</artifactId>
            </dependency>
          </dependencies>
          <!-- KNIME opens these packages in its knime.ini. -->
          <argLine>-Djava.awt.headless=true -Xmx2g --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.nio.channels=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/sun.net.www.protocol.http=ALL-UNNAMED --add-opens=java.base/sun.net.www.protocol.https=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Stores every table in KNIME's columnar backend, also those of saved workflows. -->
    <profile>
      <id>columnar</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>tycho-surefire-plugin</artifactId>
            <configuration>
              <dependencies combine.children="append">
                <dependency>
                  <type>eclipse-feature</type>
                  <artifactId>org.knime.features.core.columnar</artifactId>
                </dependency>
              </dependencies>
              <systemProperties>
                <knime.tablebackend>org.knime.core.data.columnar.ColumnarTableBackend</knime.tablebackend>
                <knime.tablebackend.force>true</knime.tablebackend.force>
              </systemProperties>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
