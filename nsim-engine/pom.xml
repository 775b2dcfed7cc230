<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nsim</groupId>
    <artifactId>nsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>nsim-engine</artifactId>
  <description>The simulation kernel and the model of ranks, NICs and routers</description>

  <properties>
    <unpublished>false</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>mgen-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>topologies</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>routing</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>1.23.1</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- The launcher's build compiles no tests, so it has no test jar to depend on. -->
      <id>test-jars</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>nsim</groupId>
          <artifactId>topologies</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
