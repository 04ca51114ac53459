<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.redundancy</artifactId>
  <description>Link redundancy of IEC 62439-3</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.spi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.host</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
