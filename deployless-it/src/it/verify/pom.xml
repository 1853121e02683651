<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>verify</artifactId>
  <version>1</version>
  <packaging>deployless</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>io.deployless</groupId>
        <artifactId>deployless-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
