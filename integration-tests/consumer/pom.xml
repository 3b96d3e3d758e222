<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.quarkiverse.sfauth</groupId>
    <artifactId>quarkus-sf-auth-integration-tests</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>quarkus-sf-auth-consumer-tests</artifactId>
  <name>SnazzyFellas Auth - Consumer Tests</name>
  <description>Adds the extension to apps outside this build, as a user would</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- It must be among registry.quarkus-versions in the root pom.xml. -->
    <newer-platform.version>3.36.1</newer-platform.version>
  </properties>

  <dependencies>
    <!-- Only so that the extension is packaged first: the tests take its jars from the target folders. -->
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-account-deployment</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.quarkiverse.sfauth</groupId>
      <artifactId>quarkus-sf-auth-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Puts the platform's catalog in the local repository, where the tests read it. -->
    <dependency>
      <groupId>io.quarkus.platform</groupId>
      <artifactId>quarkus-bom-quarkus-platform-descriptor</artifactId>
      <version>${newer-platform.version}</version>
      <classifier>${newer-platform.version}</classifier>
      <type>json</type>
      <scope>test</scope>
    </dependency>
    <!-- The registry's writer needs it. -->
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- No Quarkus runs in this JVM, so its log manager is not there. -->
            <java.util.logging.manager>java.util.logging.LogManager</java.util.logging.manager>
            <consumer.checkout>${project.basedir}/../..</consumer.checkout>
            <consumer.extension-version>${project.version}</consumer.extension-version>
            <consumer.quarkus-version>${quarkus.version}</consumer.quarkus-version>
            <consumer.newer-platform>${newer-platform.version}</consumer.newer-platform>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
