<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcpttusage</groupId>
    <artifactId>mcptt-usage-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>codec-protection</artifactId>
  <name>mcptt-usage protection</name>
  <description>Opens and writes protected requests and packets (3GPP TS 33.180), with keys that the host gives.</description>

  <properties>
    <javadoc.modules>${javadoc.sip}</javadoc.modules>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-sip</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>test-vectors</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
