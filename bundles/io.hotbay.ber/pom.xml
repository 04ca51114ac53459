<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.ber</artifactId>
  <description>BER and MMS data, embedded privately by the protocols that need them</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.spi</artifactId>
    </dependency>
  </dependencies>
</project>
