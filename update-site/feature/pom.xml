<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.tycho</artifactId>
    <version>1.1.0</version>
    <relativePath>../../config/tycho</relativePath>
  </parent>

  <artifactId>org.plr.knime</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>PLR feature</name>
</project>
