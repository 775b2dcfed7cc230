<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nsim</groupId>
    <artifactId>nsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>nsim-report</artifactId>
  <description>Draws result folders as an HTML page</description>

  <dependencies>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>nsim-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
    </dependency>
    <dependency>
      <!-- Reports inline one file of it, which holds all that it needs. HtmlPage.java has the path. -->
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>5.3.1</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
