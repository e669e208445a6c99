<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.plr.knime</groupId>
    <artifactId>org.plr.knime.parent</artifactId>
    <version>1.2.0</version>
    <relativePath>..</relativePath>
  </parent>

  <artifactId>org.plr.knime.examples</artifactId>
  <packaging>pom</packaging>
  <name>PLR examples</name>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>pack-workflows</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <macrodef name="workflow">
                  <attribute name="name"/>
                  <attribute name="data"/>
                  <sequential>
                    <copy todir="target/workflows/@{name}">
                      <fileset dir="workflows/@{name}"/>
                    </copy>
                    <copy todir="target/workflows/@{name}/data">
                      <filelist dir="." files="@{data}"/>
                    </copy>
                    <zip destfile="target/@{name}.knwf" basedir="target/workflows" includes="@{name}/"/>
                  </sequential>
                </macrodef>
                <delete dir="target/workflows"/>
                <workflow name="sunspots" data="sunspots_yearly.csv"/>
                <workflow name="co2-forecast" data="co2_weekly.csv"/>
                <workflow name="heater-response" data="heater_simulated.csv"/>
                <workflow name="pump-monitoring" data="pump_simulated.csv"/>
                <workflow name="many-series" data="macrodata.csv"/>
                <workflow name="step-test" data="step_test_simulated.csv"/>
                <workflow name="daily-job" data="pump_simulated.csv"/>
                <workflow name="store-forecast" data="store_sales.csv,store_plan.csv"/>
                <workflow name="machine-monitoring" data="machine_healthy_simulated.csv,machine_new_simulated.csv"/>
              </target>
            </configuration>
          </execution>
          <!-- This module is the last of a build without KNIME, so it has the last word. -->
          <execution>
            <id>say-what-was-left-out</id>
            <phase>verify</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${knime.included}</skip>
              <target>
                <echo level="warning">LEFT OUT, because they need KNIME: the nodes, their tests and the update site.
To build them, run one of these (see docs/building.md):
  ./mvnw verify -Dknime.home=DIR   against the KNIME installed in DIR
  ./mvnw verify -Pknime            against KNIME's public 5.8 update site (JDK 21 or later)</echo>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
