<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.hotbay</groupId>
    <artifactId>hotbay</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>release</artifactId>
  <description>The tar archive, the Debian package and the SBOM</description>

  <properties>
    <!-- Debian demands an address. Whoever hands the package on gives their own. -->
    <deb.maintainer>Hotbay project &lt;hotbay@example.org&gt;</deb.maintainer>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.hotbay</groupId>
      <artifactId>runtime</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>ch.qos.logback</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.cyclonedx</groupId>
      <artifactId>cyclonedx-core-java</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/src/build/package.xml">
                  <property name="root" value="${hotbay.root}"/>
                  <property name="target" value="${project.build.directory}"/>
                  <property name="version" value="${project.version}"/>
                  <property name="maintainer" value="${deb.maintainer}"/>
                  <property name="classpath" refid="maven.runtime.classpath"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.vafer</groupId>
        <artifactId>jdeb</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>jdeb</goal>
            </goals>
            <configuration>
              <deb>${project.build.directory}/hotbay_[[version]]_all.deb</deb>
              <attach>false</attach>
              <dataSet>
                <data>
                  <type>directory</type>
                  <src>${project.build.directory}/deb</src>
                  <excludes>usr/share/hotbay/bin/*</excludes>
                  <mapper>
                    <type>perm</type>
                    <filemode>644</filemode>
                    <dirmode>755</dirmode>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.build.directory}/deb</src>
                  <includes>usr/share/hotbay/bin/*</includes>
                  <mapper>
                    <type>perm</type>
                    <filemode>755</filemode>
                  </mapper>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/bin/hotbay</linkName>
                  <linkTarget>../share/hotbay/bin/hotbay</linkTarget>
                </data>
              </dataSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The tests try the packages, so they come after those, and in a network namespace of their own. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <jvm>${hotbay.root}/itests/isolated/bin/java</jvm>
          <environmentVariables>
            <REAL_JAVA_HOME>${java.home}</REAL_JAVA_HOME>
          </environmentVariables>
          <systemPropertyVariables>
            <hotbay.version>${project.version}</hotbay.version>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
