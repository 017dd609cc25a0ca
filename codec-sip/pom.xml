<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcpttusage</groupId>
    <artifactId>mcptt-usage-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>codec-sip</artifactId>
  <name>mcptt-usage SIP</name>
  <description>Reads, checks and builds the SIP MESSAGE requests that carry usage bodies; client and server procedures.</description>

  <properties>
    <without-jaxb.phase>test</without-jaxb.phase>
    <javadoc.modules>${javadoc.sip}</javadoc.modules>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-mbs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>codec-subchannel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>test-vectors</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>without-jaxb</id>
            <configuration>
              <!-- These do not depend on how the bindings are filled. -->
              <excludes>
                <exclude>**/internal/**</exclude>
                <exclude>**/simulation/**</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
