<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.2.0</version>
    <relativePath>../../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>PLR feature</name>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-source-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>feature-source</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <missingSourcesAction>FAIL</missingSourcesAction>
          <labelSuffix xml:space="preserve"> (sources)</labelSuffix>
        </configuration>
      </plugin>
      <!-- The default run comes before the source feature exists. -->
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <id>describe-the-source-feature</id>
            <phase>package</phase>
            <goals>
              <goal>p2-metadata</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
