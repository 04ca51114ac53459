<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>hotbay</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>io.hotbay.api</module>
    <module>io.hotbay.spi</module>
    <module>io.hotbay.scl</module>
    <module>io.hotbay.core</module>
    <module>io.hotbay.testkit</module>
    <module>io.hotbay.host</module>
    <module>io.hotbay.console</module>
    <module>io.hotbay.port.ethernet</module>
    <module>io.hotbay.port.tcp</module>
    <module>io.hotbay.port.serial</module>
    <module>io.hotbay.testing</module>
    <module>io.hotbay.ber</module>
    <module>io.hotbay.telecontrol</module>
    <module>io.hotbay.mms</module>
    <module>io.hotbay.bus</module>
    <module>io.hotbay.goose</module>
    <module>io.hotbay.sv</module>
    <module>io.hotbay.redundancy</module>
    <module>io.hotbay.iec101</module>
    <module>io.hotbay.iec104</module>
    <module>io.hotbay.monitor</module>
    <module>io.hotbay.demo</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <extensions>true</extensions>
        <executions>
          <execution>
            <!-- Not bnd-process: it copies embedded classes into target/classes, where they hide their next version. -->
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
