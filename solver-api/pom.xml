<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lastmile</groupId>
    <artifactId>lastmile-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>solver-api</artifactId>
  <description>Problems, plans and their rules; the solver SPI; the host.</description>
</project>
