<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.bus</artifactId>
  <description>What GOOSE and sampled values share, embedded privately by both</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.spi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.ber</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
