package org.coppice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.coppice.Coppice;
import org.coppice.InferOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A real master and two workers on loopback. The driver and each executor have a JVM of their own.
 */
class StandaloneIT {
  private static final Pattern MASTER =
      Pattern.compile("Master: (spark://127\\.0\\.0\\.1:\\d+)\\R");

  @TempDir Path folder;

  @Test
  void sparkSubmitOutlivesAnExecutorAndWritesTheThreadedTree() throws Exception {
    try (Rig rig = new Rig(folder, 60)) {
      Process cluster = spark(rig, "cluster", SmallCluster.class);
      Path results = Files.createDirectory(folder.resolve("results"));
      Process driver =
          spark(
              rig,
              "driver",
              SparkSubmit.class,
              "--master=" + masterOf(rig, cluster),
              "--executor-memory=" + SmallCluster.EXECUTOR_MEGABYTES + "m",
              "--conf=spark.driver.host=127.0.0.1",
              "--conf=spark.executor.extraJavaOptions=" + Rig.SHORT_RUN,
              "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
              "--total-executor-cores=2",
              "--conf=spark.hadoop.fs.viewfs.mounttable.lab.link./in=" + folder.toUri(),
              "--conf=spark.hadoop.fs.viewfs.mounttable.lab.link./out=" + results.toUri(),
              Rig.JAR,
              "infer",
              "viewfs://lab/in/genes.fasta",
              "--output=viewfs://lab/out/genes.nwk",
              "--checkpoint=saved");
      String threaded =
          Coppice.toNewick(Coppice.infer(rig.alignment, InferOptions.builder().build()).tree());

      rig.await("driver", driver, () -> Files.exists(folder.resolve("saved/work-1/000002.bin")));
      List<ProcessHandle> executors = cluster.children().toList();
      assertThat(executors).hasSize(2);
      executors.get(0).destroyForcibly();

      String log = rig.finish("driver", driver, 0);
      assertThat(log).contains("Lost executor");
      // Only an executor that has loaded the vector module goes on to judge its compiler.
      assertThat(log).containsPattern("On an executor: Running without SIMD.*top compiler");
      assertThat(results.resolve("genes.nwk")).hasContent(threaded);
    }
  }

  private static String masterOf(Rig rig, Process cluster) throws InterruptedException {
    rig.await("cluster", cluster, () -> MASTER.matcher(rig.read("cluster.out")).find());
    return MASTER.matcher(rig.read("cluster.out")).results().findFirst().orElseThrow().group(1);
  }

  /** Starts a program with Spark's jars, as Spark's scripts would. */
  private static Process spark(Rig rig, String name, Class<?> program, String... rest)
      throws IOException, URISyntaxException {
    List<String> command = new ArrayList<>(List.of(Rig.JAVA_HOME + "/bin/java", "-Xmx1g"));
    command.addAll(List.of(Rig.SHORT_RUN.split(" ")));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    Path home = Path.of(program.getProtectionDomain().getCodeSource().getLocation().toURI());
    command.addAll(List.of("-cp", rig.sparkHome + "/jars/*" + File.pathSeparator + home));
    command.addAll(List.of("-Dspark.master.rest.enabled=false", program.getName()));
    command.addAll(List.of(rest));
    return rig.start(
        name,
        Map.of(
            "SPARK_HOME",
            rig.sparkHome.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_DIRS",
            Files.createDirectories(rig.folder.resolve("scratch")).toString()),
        command);
  }
}
