<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nsim</groupId>
    <artifactId>nsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mgen-api</artifactId>
  <description>What simulated programs are written against</description>

  <properties>
    <unpublished>false</unpublished>
  </properties>
</project>
