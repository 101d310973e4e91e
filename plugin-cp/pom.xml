<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>plugin-cp</artifactId>
  <description>Constraint programming on Choco, as a baseline.</description>

  <dependencies>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.choco-solver</groupId>
      <artifactId>choco-solver</artifactId>
    </dependency>
    <!-- Choco's libraries ask for a range of versions. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>
</project>
