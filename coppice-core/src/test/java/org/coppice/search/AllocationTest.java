package org.coppice.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.kernel.DistanceKernels;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.Span;
import org.coppice.kernel.VectorSupport;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Vectors on the heap make a kernel many times slower, and only whole runs show it. With one such
 * kernel, these runs allocate several times as much. Each has a JVM of its own.
 */
class AllocationTest {
  private static final long LIMIT = 160_000_000;
  private static final int RUNS_TO_COMPILE = 25;

  /** What the compiler makes of a kernel depends on its first use, so protein gets a new JVM. */
  @ParameterizedTest
  @ValueSource(classes = {ProteinFirst.class, ShortProteinRows.class})
  void soDoesAKernelOfProteinsWhenNoDnaCameFirst(Class<?> program) throws Exception {
    assertThat(
            printedBy(
                program,
                "-Xbatch",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=CompileThresholdScaling,*.VectorDistanceKernels::*,0.01"))
        .singleElement()
        .matches(allocated -> allocated < 1000);
  }

  /** The numbers that a program prints in a new JVM. */
  private static List<Long> printedBy(Class<?> program, String... options) throws IOException {
    String path =
        System.getProperty("jdk.module.path", "")
            + File.pathSeparator
            + System.getProperty("java.class.path");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", path, program.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    return printed.lines().map(Long::valueOf).toList();
  }

  /** Prints the bytes that the last of many calls allocated. */
  static final class ProteinFirst {
    public static void main(String[] arguments) {
      LikelihoodKernels kernels =
          LikelihoodKernels.vector(LikelihoodKernels.Form.AMINO_ACIDS, 20).orElseThrow();
      Span span = new Span(0, 8, 1);
      float[] partials = new float[span.to() * 20 * LikelihoodKernels.LANES];
      Arrays.fill(partials, 0.05f);
      int[] rateSteps = new int[span.to()];
      float[] ratios = partials.clone();
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = 0;
      for (int call = 0; call < 20_000; call++) {
        before = threads.getCurrentThreadAllocatedBytes();
        kernels.attach(partials, rateSteps, partials, partials, partials, ratios, span);
      }
      System.out.println(threads.getCurrentThreadAllocatedBytes() - before);
    }
  }

  /** The same for distances, which the launcher has compiled after a few calls. */
  static final class ShortProteinRows {
    public static void main(String[] arguments) {
      DistanceKernels kernels = DistanceKernels.fastest();
      long[] sites = new long[2];
      long[] row = new long[12];
      long[] panel = new long[64 * row.length];
      long[] counts = new long[64];
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = 0;
      for (int call = 0; call < 2000; call++) {
        before = threads.getCurrentThreadAllocatedBytes();
        kernels.countAgreements(sites, row, call % 2 * 5, panel, counts.length, counts);
      }
      System.out.println(threads.getCurrentThreadAllocatedBytes() - before);
    }
  }

  @Test
  void aCompiledSearchKeepsItsVectorsInRegisters() throws IOException {
    assertThat(printedBy(Searches.class)).hasSize(3).allMatch(allocated -> allocated < LIMIT);
  }

  /** The launcher has them compiled after a few calls, when the compiler knows little of them. */
  @Test
  void soDoesOneThatWasCompiledEarly() throws IOException {
    Path launcher = Path.of(System.getProperty("project.root"), "launcher");
    assertThat(
            printedBy(
                Searches.class,
                "@" + launcher.resolve("jvm.options"),
                "@" + launcher.resolve("short.options")))
        .hasSize(3)
        .allMatch(allocated -> allocated < LIMIT);
  }

  /** Prints, for each model, the bytes that a search allocates once it is compiled. */
  static final class Searches {
    public static void main(String[] arguments) {
      VectorSupport.expect(Double.MAX_VALUE);
      for (TestModels of : List.of(TestModels.GTR, TestModels.LG, TestModels.SEVEN_STATES)) {
        System.out.println(allocated(of));
      }
    }

    private static long allocated(TestModels of) {
      Random random = new Random(1);
      Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 100, 0.01, 0.1, random);
      Alignment alignment =
          TestAlignments.evolve(truth, of.alphabet, 4000 / of.alphabet.stateCount(), random);
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long allocated = Long.MAX_VALUE;
      for (int run = 0; run < RUNS_TO_COMPILE && allocated >= LIMIT; run++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        new MaximumLikelihood(SearchSettings.DEFAULT).build(alignment, Job.serial());
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      return allocated;
    }
  }
}
