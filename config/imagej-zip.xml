<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip for plain ImageJ, to be unpacked into its folder: the plugin and the libraries that Fiji would bring. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/Pump_Probe.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <outputDirectory>pump-probe</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE.txt</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>macros/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>net.imagej:ij</exclude>
        <exclude>net.imagej:ij1-patcher</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
