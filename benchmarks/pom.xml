<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nsim</groupId>
    <artifactId>nsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <description>Benchmarks, validation, the soak and fuzzing</description>

  <dependencies>
    <dependency>
      <groupId>nsim</groupId>
      <artifactId>nsim-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
