package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.coppice.checkpoint.Checkpoint;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.pipeline.RunIdentity;
import org.coppice.testing.Newick;
import org.coppice.testing.TestTrees;
import org.coppice.testing.Transcript;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A checkpoint that release 0.1.0 wrote, which every later one must open. Never make it again: add
 * another beside it.
 */
class StoredCheckpointTest {
  private static final InferOptions.Builder OPTIONS =
      InferOptions.builder().model("hky").gammaShape(0.7);

  @TempDir Path parent;
  private Path folder;
  private Path stored;
  private Alignment data;
  private final Transcript said = new Transcript();

  @BeforeEach
  void copyIt() throws IOException, URISyntaxException {
    copy("format-1");
  }

  private void copy(String name) throws IOException, URISyntaxException {
    stored = Path.of(getClass().getResource("checkpoint/" + name).toURI());
    folder = parent.resolve(name);
    for (Path file : storedFiles()) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(stored.resolve(file), folder.resolve(file));
    }
    data = Coppice.readAlignment(stored.resolveSibling("format-1.fasta"));
  }

  private List<Path> storedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(stored)) {
      return files.filter(Files::isRegularFile).map(stored::relativize).toList();
    }
  }

  private void assertHasTheStoredSplits(Tree tree) {
    assertThat(TestTrees.recall(Coppice.readTree(stored.resolve("best.nwk")), tree)).isEqualTo(1);
  }

  @Test
  void itResumesAndKeepsItsFiles() throws IOException {
    RunOptions run = RunOptions.builder().checkpoint(folder).listener(said).build();
    assertHasTheStoredSplits(Coppice.infer(data, OPTIONS.run(run).build()).tree());
    assertThat(said.notes).anyMatch(note -> note.startsWith("Resuming"));
    assertThat(said.warnings).noneMatch(warning -> warning.contains("damaged"));
    assertThat(storedFiles())
        .filteredOn(file -> !file.toString().startsWith("best."))
        .hasSizeGreaterThan(1)
        .allSatisfy(
            file -> assertThat(folder.resolve(file)).hasSameBinaryContentAs(stored.resolve(file)));
  }

  /** That release ended with the merges. Its steps are still the first ones, so none is lost. */
  @Test
  void topDownRecoveryGoesOnAfterTheStoredMerges() throws IOException, URISyntaxException {
    copy("format-1-stdr");
    InferOptions.Builder options =
        InferOptions.builder().method(InferenceMethod.STDR).subroutine("ml").threshold(5);
    Tree unbroken = Coppice.infer(data, options.build()).tree();
    options.run(RunOptions.builder().checkpoint(folder).listener(said).build());
    String resumed = Coppice.toNewick(Coppice.infer(data, options.build()).tree());
    assertThat(TestTrees.recall(unbroken, Coppice.readTree(folder.resolve("best.nwk"))))
        .isEqualTo(1);
    assertThat(folder.resolve("work-1/000003.bin")).exists();
    assertThat(Coppice.toNewick(Coppice.infer(data, options.build()).tree())).isEqualTo(resumed);
    assertThat(said.warnings).isEmpty();
  }

  @Test
  void aSearchWithOtherStepsInheritsItsTree() {
    Map<String, String> identity = RunIdentity.of(data, OPTIONS.build().request, 1);
    try (Checkpoint checkpoint = Checkpoint.open(folder, identity, Coppice::toNewick, said)) {
      checkpoint.follow(() -> checkpoint.next("a step yet to be invented", 0));
      assertHasTheStoredSplits(checkpoint.inherited().orElseThrow());
    }
  }

  /** A new option needs its line in {@link org.coppice.pipeline.RunIdentity}. */
  @Test
  void everyOptionIsPartOfARunsIdentity() throws IllegalAccessException {
    // The labels and the ancestors are made from the saved steps, and change none of them.
    String free = "run|supportMeasure|ancestors|";
    InferOptions.Builder infer = InferOptions.builder().startTree(anyTree(1));
    assertEachCounts(
        infer, () -> RunIdentity.of(data, infer.build().request, 1), free + "fixedTree");
    InferOptions.Builder fixed = InferOptions.builder().fixedTree(anyTree(1));
    assertEachCounts(
        fixed,
        () -> RunIdentity.of(data, fixed.build().request, 1),
        free + "startTree|keepTopology|constraint|thorough");
    ForestOptions.Builder trusted = ForestOptions.builder();
    String proven =
        "tolerance|estimateTolerance|dyadicClosure|radius|clusteringRadius|confidence|rateBins|longestEdge|shortestEdge";
    assertEachCounts(trusted, () -> identityOf(trusted.build()), "run|" + proven);
  }

  private Object identityOf(ForestOptions options) {
    return RunIdentity.of(
        data, options.method == ForestMethod.TRUSTED ? options.trusted : options.proven, 1);
  }

  private void assertEachCounts(Object builder, Supplier<Object> identity, String others)
      throws IllegalAccessException {
    Object usual = identity.get();
    for (Field option : builder.getClass().getDeclaredFields()) {
      if (!option.getName().matches(others)) {
        option.setAccessible(true);
        Object before = option.get(builder);
        option.set(builder, otherThan(before, option.getType()));
        assertThat(identity.get()).as(option.getName()).isNotEqualTo(usual);
        option.set(builder, before);
      }
    }
  }

  private static Object otherThan(Object value, Class<?> type) {
    if (type.isEnum()) {
      return type.getEnumConstants()[1];
    }
    return value instanceof Boolean flag
        ? !flag
        : Map.of(
                String.class,
                "jc",
                Double.class,
                0.25,
                Integer.class,
                7,
                int.class,
                7,
                List.class,
                List.of("t1"),
                Tree.class,
                anyTree(2))
            .get(type);
  }

  private static Tree anyTree(double length) {
    return Newick.parse("((a:" + length + ",b),c,d);");
  }
}
