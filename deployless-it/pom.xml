<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deployless</groupId>
    <artifactId>deployless</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>deployless-it</artifactId>
  <!-- A module of the reactor that builds the plugin cannot use the plugin's own packaging. -->
  <packaging>pom</packaging>
  <name>deployless example and integration tests</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.site.skip>true</maven.site.skip>
    <invoker.repository>${project.build.directory}/local-repo</invoker.repository>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.deployless</groupId>
      <artifactId>deployless-maven-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.deployless</groupId>
      <artifactId>deployless-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.deployless</groupId>
      <artifactId>deployless-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.deployless</groupId>
        <artifactId>deployless-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <id>example</id>
            <phase>package</phase>
            <goals><goal>build</goal></goals>
            <configuration>
              <projectDirectory>${project.basedir}/example</projectDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>integration-tests</id>
            <goals><goal>testCompile</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Runs each project of src/it in a Maven of its own, against an empty local repository.
             The tests named *IT then look at what those runs left in target/it. -->
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInstallation>${skipTests}</skipInstallation>
          <skipInvocation>${skipTests}</skipInvocation>
          <localRepositoryPath>${invoker.repository}</localRepositoryPath>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <cloneAllFiles>true</cloneAllFiles>
          <mavenOpts>-XX:TieredStopAtLevel=1</mavenOpts>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <parallelThreads>2</parallelThreads>
          <environmentVariables>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
            <AWS_ACCESS_KEY_ID>testing</AWS_ACCESS_KEY_ID>
            <AWS_SECRET_ACCESS_KEY>testing</AWS_SECRET_ACCESS_KEY>
            <AWS_ENDPOINT_URL>http://127.0.0.1:9</AWS_ENDPOINT_URL>
            <DEPLOYLESS_CACHE_DIR>${project.build.directory}/cache</DEPLOYLESS_CACHE_DIR>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <id>fixtures</id>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>integration-tests</id>
            <phase>integration-test</phase>
            <goals><goal>test</goal></goals>
            <configuration>
              <includes>
                <include>**/*IT.java</include>
              </includes>
              <systemPropertyVariables>
                <maven.home>${maven.home}</maven.home>
                <invoker.repository>${invoker.repository}</invoker.repository>
                <deployless.version>${project.version}</deployless.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
