<?xml version="1.0" encoding="UTF-8"?>
<!-- Puts the example under lastmile's own formatter and linter. A copy of the example does not need this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>lastmile-example-rule</artifactId>

  <dependencies>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>solver-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <directory>../../target/example-rule</directory>
  </build>
</project>
