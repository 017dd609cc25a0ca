<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcpttusage</groupId>
    <artifactId>mcptt-usage-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>codec-jain-sip</artifactId>
  <name>mcptt-usage on JAIN-SIP</name>
  <description>Runs the client's and the server's procedures on JAIN-SIP, over UDP and TCP.</description>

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
      <!-- This jar holds the javax.sip API too. -->
      <groupId>javax.sip</groupId>
      <artifactId>jain-sip-ri</artifactId>
      <version>1.3.0-91</version>
    </dependency>
    <dependency>
      <!-- The stack does not start without the Log4j 1 API. -->
      <groupId>ch.qos.reload4j</groupId>
      <artifactId>reload4j</artifactId>
      <version>1.2.27</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
