package org.coppice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;
import org.coppice.Coppice;
import org.coppice.InferOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two workers, each in a JVM of its own, on loopback. */
class StandaloneIT {
  private static final Pattern MASTER = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+");

  @TempDir Path folder;

  @Test
  void sparkSubmitOutlivesAnExecutorAndWritesTheThreadedTree() throws Exception {
    try (Rig rig = new Rig(folder, 100)) {
      String master = startMaster(rig);
      List<Process> workers = List.of(startWorker(rig, "a", master), startWorker(rig, "b", master));
      Path results = Files.createDirectory(folder.resolve("results"));
      Process driver =
          spark(
              rig,
              "driver",
              "SparkSubmit",
              "--master=" + master,
              "--executor-memory=600m",
              "--conf=spark.driver.host=127.0.0.1",
              "--conf=spark.executor.extraJavaOptions=-XX:+UseSerialGC",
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
      assertThat(workers).allSatisfy(worker -> assertThat(worker.children()).isNotEmpty());
      workers.get(0).descendants().forEach(ProcessHandle::destroyForcibly);

      String log = rig.finish("driver", driver, 0);
      assertThat(log).contains("Lost executor").doesNotContain("without SIMD");
      assertThat(results.resolve("genes.nwk")).hasContent(threaded);
    }
  }

  private static String startMaster(Rig rig) throws IOException, InterruptedException {
    Process master =
        spark(rig, "master", "master.Master", "-h", "127.0.0.1", "-p", "0", "--webui-port", "0");
    rig.await("master", master, () -> MASTER.matcher(rig.read("master.err")).find());
    Matcher address = MASTER.matcher(rig.read("master.err"));
    assertThat(address.find()).isTrue();
    return address.group();
  }

  private static Process startWorker(Rig rig, String name, String master) throws IOException {
    String[] arguments =
        "-h 127.0.0.1 --webui-port 0 -c 1 -m 600m -d work-%s %s".formatted(name, master).split(" ");
    return spark(rig, name, "worker.Worker", arguments);
  }

  /** Starts one of Spark's programs, as its scripts would. */
  private static Process spark(Rig rig, String name, String program, String... rest)
      throws IOException {
    // Only the executors compute much. The others start sooner with no optimising compiler.
    List<String> command =
        new ArrayList<>(
            List.of(
                Rig.JAVA_HOME + "/bin/java",
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(List.of("-Dspark.master.rest.enabled=false", "-cp", rig.sparkHome + "/jars/*"));
    command.add("org.apache.spark.deploy." + program);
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
