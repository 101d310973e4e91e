<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>installation</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <excludes>
        <exclude>com.google.ortools:ortools-${ortools.platform}</exclude>
      </excludes>
    </dependencySet>
    <!-- The native jar cannot be a module, and unpacking it here saves a second on every run. -->
    <dependencySet>
      <outputDirectory>native</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>com.google.ortools:ortools-${ortools.platform}</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
