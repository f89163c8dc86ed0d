<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.coppice</groupId>
    <artifactId>coppice-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>coppice-spark</artifactId>
  <name>Coppice on Apache Spark</name>

  <properties>
    <main.class>org.coppice.spark.Submit</main.class>
    <!-- launcher/spark.sh fetches the same version. -->
    <spark.version>4.3.0</spark.version>
    <!-- Spark's classes name annotations that it does not ship. -->
    <lint>-Xlint:all,-options,-processing,-classfile,-path</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.coppice</groupId>
      <artifactId>coppice-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A cluster's own libraries come first on its class path, and may be older than ours. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <artifactSet>
            <excludes>
              <!-- Native code cannot be renamed, and every Spark has this. -->
              <exclude>com.github.luben:zstd-jni</exclude>
            </excludes>
          </artifactSet>
          <relocations>
            <relocation>
              <pattern>org.apache.commons</pattern>
              <shadedPattern>org.coppice.shaded.commons</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.tukaani</pattern>
              <shadedPattern>org.coppice.shaded.tukaani</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.fasterxml</pattern>
              <shadedPattern>org.coppice.shaded.fasterxml</shadedPattern>
            </relocation>
          </relocations>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>${surefire.version}</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <argLine>--add-modules jdk.incubator.vector -XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <project.root>${maven.multiModuleProjectDirectory}</project.root>
            <coppice.jar>${project.build.directory}/${project.artifactId}-all.jar</coppice.jar>
            <spark.version>${spark.version}</spark.version>
            <jqwik.database></jqwik.database>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
