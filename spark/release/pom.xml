<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.abtree</groupId>
  <artifactId>abtree-spark-release</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>
    Fetches the jars of an earlier Spark 4 for the tests. The module itself can depend on only one
    release, which is the one that it is compiled against.
  </description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.tested}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <outputDirectory>${spark.home}/jars</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
