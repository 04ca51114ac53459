<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.example.common</artifactId>
  <description>What the examples share, and each embeds privately</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.api</artifactId>
    </dependency>
  </dependencies>
</project>
