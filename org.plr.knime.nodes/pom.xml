<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.0.0</version>
    <relativePath>../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime.nodes</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>PLR nodes</name>

  <profiles>
    <!-- Tycho's compiler enforces the bundle's access rules, but runs neither Error Prone nor
         NullAway. So javac compiles the sources once more, for its checks only. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <phase>process-classes</phase>
                <goals>
                  <goal>compile</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/checked-classes</outputDirectory>
                  <compilerArgs combine.children="append">
                    <!-- These two would report on KNIME's jars, not on our sources. -->
                    <arg>-Xlint:-classfile,-path</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
