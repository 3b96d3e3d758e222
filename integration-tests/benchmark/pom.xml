<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.quarkiverse.sfauth</groupId>
    <artifactId>quarkus-sf-auth-integration-tests</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>quarkus-sf-auth-benchmark</artifactId>
  <name>SnazzyFellas Auth - Benchmark</name>
  <packaging>pom</packaging>

  <!-- One module for each app, so that none carries another's extensions. -->
  <modules>
    <module>none</module>
    <module>floor</module>
    <module>least</module>
    <module>form</module>
    <module>oidc</module>
    <module>jwt</module>
    <module>memory</module>
    <module>extras</module>
    <module>redis</module>
    <module>jdbc</module>
    <module>full</module>
    <module>harness</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Without -Dbenchmark the apps are only compiled. -->
    <profile>
      <id>benchmark</id>
      <activation>
        <property>
          <name>benchmark</name>
        </property>
      </activation>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <groupId>io.quarkus</groupId>
              <artifactId>quarkus-maven-plugin</artifactId>
              <extensions>true</extensions>
              <executions>
                <execution>
                  <goals>
                    <goal>build</goal>
                  </goals>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>
      </build>
    </profile>
  </profiles>
</project>
