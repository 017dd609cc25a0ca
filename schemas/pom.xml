<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcpttusage</groupId>
    <artifactId>mcptt-usage-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>schemas</artifactId>
  <name>mcptt-usage schemas</name>
  <description>The XSDs of the usage bodies, and the bindings and tables generated from them. Not an API.</description>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.xml.bind</groupId>
      <artifactId>jakarta.xml.bind-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcpttusage</groupId>
      <artifactId>schema-compiler</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-schemas</id>
            <phase>generate-sources</phase>
            <goals><goal>java</goal></goals>
            <configuration>
              <mainClass>org.mcpttusage.compiler.SchemaCompiler</mainClass>
              <classpathScope>compile</classpathScope>
              <addOutputToClasspath>false</addOutputToClasspath>
              <sourceRoot>${project.build.directory}/generated-sources/schemas</sourceRoot>
              <arguments>
                <argument>${project.basedir}/src/main/resources/xsd</argument>
                <argument>${project.basedir}/src/main/bindings</argument>
                <argument>${project.build.directory}/generated-sources/schemas</argument>
                <argument>${project.build.outputDirectory}/xsd</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- There is no API, so the Javadoc has only the module's page. -->
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>org.mcpttusage.*</excludePackageNames>
          <additionalOptions combine.self="override"><option>--module org.mcpttusage.schemas</option></additionalOptions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
