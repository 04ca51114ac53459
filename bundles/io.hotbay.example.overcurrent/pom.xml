<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.example.overcurrent</artifactId>
  <description>Example: definite and inverse time overcurrent protection</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.example.common</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
