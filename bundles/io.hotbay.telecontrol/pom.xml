<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>io.hotbay.telecontrol</artifactId>
  <description>The IEC 60870-5 application layer, embedded privately by the protocols that need it</description>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.spi</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>io.hotbay.host</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
