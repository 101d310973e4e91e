<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>lastmile-planning</artifactId>
  <description>From a file to a result, for the command, the service and library users.</description>

  <dependencies>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-roads</artifactId>
    </dependency>
    <!-- Its output formats are services. -->
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-report</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
