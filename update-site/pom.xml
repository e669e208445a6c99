<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.2.0</version>
    <relativePath>../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime.site</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>PLR update site</name>

  <build>
    <finalName>plr-knime-update-site</finalName>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <repositoryName>PLR for KNIME</repositoryName>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
