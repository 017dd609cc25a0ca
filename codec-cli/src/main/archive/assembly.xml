<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive, for a machine that has Java and no Maven. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>bin</id>
  <formats>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>src/main/archive/bin/mcptt-usage</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>unix</lineEnding>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/main/archive/bin/mcptt-usage.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/mcptt-usage.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>src/main/resources/META-INF/THIRD-PARTY.txt</source>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>CHANGELOG.md</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <!-- The manual links to these, under the paths that they have in a checkout. -->
        <include>dev/interop/src/test/resources/kamailio.cfg</include>
        <include>examples/src/main/java/**</include>
        <include>test-vectors/src/main/resources/org/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../samples</directory>
      <outputDirectory>samples</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../schemas/target/classes/xsd</directory>
      <outputDirectory>xsd</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.build.outputDirectory}/META-INF/third-party</directory>
      <outputDirectory>third-party</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
