<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>lastmile-colgen</artifactId>
  <description>LP wrapper, master problems, labelling and cuts.</description>

  <dependencies>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-${ortools.platform}</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lastmile</groupId>
      <artifactId>lastmile-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
