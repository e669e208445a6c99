<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.2.0</version>
    <relativePath>../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime.nodes</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>PLR nodes</name>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-source-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>plugin-source</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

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
          <!-- Through Ant, because Tycho hides from Maven's compiler plugin the bundles that an
               installation keeps as folders. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <dependencies>
              <dependency>
                <groupId>com.google.errorprone</groupId>
                <artifactId>error_prone_core</artifactId>
                <version>${errorprone.version}</version>
              </dependency>
              <dependency>
                <groupId>com.uber.nullaway</groupId>
                <artifactId>nullaway</artifactId>
                <version>${nullaway.version}</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <id>check-with-javac</id>
                <phase>compile</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="checked" location="${project.build.directory}/checked-classes"/>
                    <pathconvert property="checkers" refid="maven.plugin.classpath"/>
                    <delete dir="${checked}"/>
                    <mkdir dir="${checked}"/>
                    <javac srcdir="src/main/java" destdir="${checked}" encoding="UTF-8" release="${maven.compiler.release}" includeantruntime="false">
                      <classpath>
                        <path refid="maven.compile.classpath"/>
                        <dirset dir="${knime.home}/plugins" includes="org.knime.*" erroronmissingdir="false"/>
                        <fileset dir="${knime.home}/plugins" includes="org.knime.*/**/*.jar" erroronmissingdir="false"/>
                      </classpath>
                      <!-- classfile and path would report on KNIME's jars, not on our sources. -->
                      <compilerarg line="-Xlint:all,-processing,-classfile,-path -Werror -XDcompilePolicy=simple --should-stop=ifError=FLOW"/>
                      <compilerarg value="${errorprone.plugin}"/>
                      <compilerarg value="--processor-path=${checkers}"/>
                    </javac>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
