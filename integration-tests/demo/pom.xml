<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.quarkiverse.sfauth</groupId>
    <artifactId>quarkus-sf-auth-integration-tests</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>quarkus-sf-auth-demo</artifactId>
  <name>SnazzyFellas Auth - Demo</name>

  <properties>
    <!-- Goes with the exclusion of qute-debug below. -->
    <quarkus.arc.exclude-types>io.quarkus.qute.runtime.debug.DebugQuteEngineObserver</quarkus.arc.exclude-types>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-account</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-rest-qute</artifactId>
      <exclusions>
        <!-- The template debugger of dev mode. The demo does not need it, and not every Maven mirror has it. -->
        <exclusion>
          <groupId>io.quarkus.qute</groupId>
          <artifactId>qute-debug</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-jdbc-h2</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-agroal</artifactId>
    </dependency>

    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-junit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-test-security</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.rest-assured</groupId>
      <artifactId>rest-assured</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only so that Maven builds it first. An app of your own does not need this. -->
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-account-deployment</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <configuration>
          <systemProperties>
            <!-- Otherwise the Dev UI asks the public extension registry. -->
            <quarkusRegistryClient>false</quarkusRegistryClient>
          </systemProperties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>full</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
