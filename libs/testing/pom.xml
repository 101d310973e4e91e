<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>lastmile-testing</artifactId>
  <description>Test support: small cases, random instances and exhaustive search.</description>

  <dependencies>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
