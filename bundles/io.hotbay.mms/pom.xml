<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.mms</artifactId>
  <description>The MMS server of IEC 61850-8-1</description>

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
    <dependency>
      <groupId>org.openmuc</groupId>
      <artifactId>openiec61850</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
