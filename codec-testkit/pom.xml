<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcpttusage</groupId>
    <artifactId>mcptt-usage-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>codec-testkit</artifactId>
  <name>mcptt-usage test kit</name>
  <description>Tests another codec with generated bodies, and a device with plans; jqwik arbitraries and AssertJ assertions.</description>

  <properties>
    <without-jaxb.phase>test</without-jaxb.phase>
    <javadoc.modules>${javadoc.sip},org.mcpttusage.protection,org.mcpttusage.trace</javadoc.modules>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-trace</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-json</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only Play needs the SIP stack. -->
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-jain-sip</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>1.9.3</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>test-vectors</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlbeans</groupId>
      <artifactId>xmlbeans</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- The other tests do not depend on how the bindings are filled. -->
            <id>without-jaxb</id>
            <configuration>
              <includes>
                <include>**/properties/BothBindingsTest.java</include>
                <include>**/properties/RoundTripTest.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
