<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nsim</groupId>
    <artifactId>nsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>routing</artifactId>
  <description>The next port and virtual channel of a packet</description>

  <properties>
    <unpublished>false</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>topologies</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
