package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import org.coppice.data.Alignment;
import org.coppice.data.InputException;
import org.coppice.data.Partition;
import org.coppice.job.Job;
import org.coppice.pipeline.Request;
import org.coppice.pipeline.Synopsis;
import org.coppice.pipeline.WholeAnalysis;
import org.coppice.progress.Listener;
import org.coppice.testing.ByteCluster;
import org.coppice.testing.Transcript;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many files in one run, as the library offers it. */
class BatchTest {
  private static final ReadOptions DETECT = ReadOptions.builder().build();

  @TempDir Path top;
  private Path in;
  private Path out;
  private Transcript heard = new Transcript();

  @BeforeEach
  void writeThreeGenes() throws IOException {
    in = Files.createDirectory(top.resolve("in"));
    out = top.resolve("out");
    for (String name : List.of("a", "b", "c")) {
      Files.writeString(in.resolve(name + ".fasta"), fasta(name.charAt(0) - 'a' + 6));
    }
  }

  private static Alignment gene(int taxa) {
    return Coppice.simulate(SimulationOptions.builder().taxa(taxa).sites(120).build()).alignment();
  }

  private static String fasta(int taxa) throws IOException {
    StringBuilder text = new StringBuilder();
    Coppice.writeFasta(gene(taxa), text);
    return text.toString();
  }

  private static InferOptions.Builder quick() {
    return InferOptions.builder().method(InferenceMethod.NJ);
  }

  private List<FileResult> run(InferOptions.Builder options, Path... inputs) {
    heard = new Transcript();
    RunOptions run = RunOptions.builder().threads(2).listener(heard).build();
    return Coppice.inferAll(List.of(inputs), out, DETECT, options.run(run).build());
  }

  private List<Boolean> kept(InferOptions.Builder options) {
    return run(options, in).stream().map(FileResult::wasDone).toList();
  }

  private static String alone(Path file, InferOptions.Builder options) {
    return Coppice.toNewick(
            Coppice.infer(Coppice.readDataset(file, DETECT), options.build()).tree())
        + "\n";
  }

  private List<List<String>> table() throws IOException {
    return Files.readAllLines(out.resolve("summary.tsv")).stream()
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  @Test
  void eachResultHasTheBytesOfARunOfItsOwn() throws IOException {
    List<FileResult> results = run(InferOptions.builder().midpoint(true), in);
    assertThat(results).hasSize(3);
    for (FileResult result : results) {
      assertThat(result.output().orElseThrow())
          .hasContent(alone(result.input(), InferOptions.builder().midpoint(true)));
    }
    assertThat(table()).hasSize(4);
    assertThat(table().get(1))
        .startsWith(
            in.resolve("a.fasta").toString(), "done", "a.nwk", "6", "120", "ml", "GTR+F+G4");

    ForestOptions options = ForestOptions.builder().build();
    Coppice.forestAll(List.of(in), out, DETECT, options);
    StringBuilder forest = new StringBuilder();
    Coppice.writeForest(Coppice.forest(gene(8), options).forest(), forest);
    assertThat(Files.readString(out.resolve("c.nwk"))).isEqualTo(forest.toString());
  }

  @Test
  void aBadFileStopsNoOtherAndLosesItsOutdatedTree() throws IOException {
    run(quick(), in);
    Files.writeString(in.resolve("b.fasta"), ">x\nACGT\n>y\nAC\n");
    List<FileResult> results = run(quick(), in, top.resolve("absent.fasta"));
    assertThat(results)
        .map(result -> result.output().isPresent())
        .containsExactly(true, false, true, false);
    assertThat(results.get(1).failure()).containsInstanceOf(InputException.class);
    assertThat(out.resolve("b.nwk")).doesNotExist();
    assertThat(table())
        .map(row -> row.get(1))
        .containsExactly("status", "done", "failed", "done", "failed");
    assertThat(heard.warnings)
        .hasSize(2)
        .anyMatch(line -> line.contains("absent.fasta: It cannot be read"));
  }

  @Test
  void onlyWhatHasChangedIsBuiltAgain() throws IOException {
    assertThat(kept(quick())).containsExactly(false, false, false);
    List<List<String>> first = table();
    assertThat(kept(quick())).containsExactly(true, true, true);
    assertThat(table()).isEqualTo(first);

    // One base, so that neither the size nor the date tells.
    Path file = in.resolve("b.fasta");
    FileTime date = Files.getLastModifiedTime(file);
    Files.writeString(file, Files.readString(file).replaceFirst("(\n[CGT]*)A", "$1C"));
    Files.setLastModifiedTime(file, date);
    assertThat(kept(quick())).containsExactly(true, false, true);
    assertThat(kept(quick().midpoint(true))).containsExactly(false, false, false);
    assertThat(out.resolve("b.nwk")).hasContent(alone(file, quick().midpoint(true)));

    InferOptions reseeded =
        quick().midpoint(true).run(RunOptions.builder().seed(2).build()).build();
    assertThat(Coppice.inferAll(List.of(in), out, DETECT, reseeded)).noneMatch(FileResult::wasDone);
    ReadOptions masked =
        ReadOptions.builder().mask(Files.writeString(top.resolve("m.bed"), "gene\t0\t9\n")).build();
    assertThat(Coppice.inferAll(List.of(in), out, masked, reseeded))
        .allMatch(result -> result.output().isPresent() && !result.wasDone());
  }

  @Test
  void aTreeOrAReceiptThatIsCutShortIsNotTakenForDone() throws IOException {
    run(quick(), in);
    Files.writeString(out.resolve("a.nwk"), "(t1,(t2");
    Files.delete(out.resolve("b.nwk"));
    Path receipt = out.resolve(".coppice/receipts/c.bin");
    Files.write(receipt, Arrays.copyOf(Files.readAllBytes(receipt), 60));
    assertThat(kept(quick())).containsExactly(true, true, false);
    for (String name : List.of("a", "b", "c")) {
      assertThat(out.resolve(name + ".nwk"))
          .hasContent(alone(in.resolve(name + ".fasta"), quick()));
    }
  }

  @Test
  void aStoppedRunLeavesNoOutdatedTreeAndGoesOn() {
    run(quick(), in);
    Listener stopAtTheFirstNewTree =
        new Listener() {
          private boolean hasBuilt;

          @Override
          public void progress(String stage, double fraction) {
            hasBuilt |= stage.equals("3 files") && fraction > 0;
          }

          @Override
          public boolean isCancelled() {
            return hasBuilt;
          }
        };
    RunOptions run = RunOptions.builder().threads(1).listener(stopAtTheFirstNewTree).build();
    assertThatThrownBy(
            () ->
                Coppice.inferAll(List.of(in), out, DETECT, quick().midpoint(true).run(run).build()))
        .isInstanceOf(CancellationException.class);
    assertThat(out.toFile().list()).containsExactlyInAnyOrder(".coppice", "c.nwk");
    assertThat(kept(quick().midpoint(true))).containsExactly(false, false, true);
  }

  @Test
  void warningsNameTheirFileAndOutliveTheRun() throws IOException {
    Files.writeString(in.resolve("b.fasta"), fasta(7) + ">blank\n" + "-".repeat(120) + "\n");
    for (int run = 0; run < 2; run++) {
      assertThat(run(quick(), in).get(1).warnings()).singleElement().asString().contains("blank");
      assertThat(heard.warnings)
          .singleElement()
          .asString()
          .startsWith(in.resolve("b.fasta") + ": ");
      assertThat(table().get(2).get(table().get(0).indexOf("warnings"))).contains("blank");
    }
  }

  @Test
  void aFolderGivesItsDataAndNotItsResults() throws IOException {
    try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(in.resolve("d.fa.gz")))) {
      packed.write(Files.readAllBytes(in.resolve("a.fasta")));
    }
    Files.writeString(in.resolve("e.dist"), "3\nx 0 1 2\ny 1 0 2\nz 2 2 0\n");
    Files.writeString(in.resolve("README"), "Three genes.\n");
    Files.writeString(in.resolve(".hidden.fasta"), "?");
    for (Path place : List.of(in.resolve("trees"), in)) {
      out = place;
      run(quick(), in);
      assertThat(run(quick(), in, in.resolve("./a.fasta"), out.resolve("a.nwk")))
          .allMatch(FileResult::wasDone)
          .map(result -> out.relativize(result.output().orElseThrow()).toString())
          .containsExactly("a.nwk", "b.nwk", "c.nwk", "d.nwk", "e.nwk");
      assertThat(heard.warnings)
          .singleElement()
          .asString()
          .endsWith(place.equals(in) ? ": 'README', 'trees'." : ": 'README'.");
    }
  }

  @Test
  void nothingOfTheUsersIsLostAndOtherTreesArePointedOut() throws IOException {
    Files.createDirectory(out);
    Files.writeString(out.resolve("a.nwk"), "(my,own,tree);");
    Files.writeString(out.resolve("summary.tsv"), "my\ttable\n");
    run(quick(), in);
    assertThat(heard.warnings).hasSize(2).allMatch(line -> line.contains("It is kept as"));
    assertThat(out.resolve(".coppice/replaced-1/a.nwk.old")).hasContent("(my,own,tree);");
    assertThat(out.resolve(".coppice/replaced-1/summary.tsv.old")).hasContent("my\ttable");
    run(quick(), in.resolve("b.fasta"));
    assertThat(heard.warnings).singleElement().asString().endsWith("'a.nwk', 'c.nwk'.");
  }

  @Test
  void oneFolderTakesOneRunAtATime() {
    List<String> refusals = new ArrayList<>();
    Listener intruder =
        new Listener() {
          @Override
          public void progress(String stage, double fraction) {
            try {
              Coppice.inferAll(List.of(in), out, DETECT, quick().build());
            } catch (InputException refusal) {
              refusals.add(refusal.getMessage());
            }
          }
        };
    Coppice.inferAll(
        List.of(in),
        out,
        DETECT,
        quick().run(RunOptions.builder().listener(intruder).build()).build());
    assertThat(refusals)
        .isNotEmpty()
        .allMatch(message -> message.contains("in use by another run"));
    assertThat(kept(quick())).containsOnly(true);
  }

  @Test
  void aWholeAnalysisGivesTheSameOnAnotherMachine() throws IOException {
    Alignment divided =
        gene(8)
            .withPartitions(
                List.of(
                    Partition.ofRange("one", 0, 50).withModel("HKY"),
                    Partition.ofRange("two", 50, 120)));
    InferOptions.Builder rooted =
        InferOptions.builder().outgroup(divided.taxa().subList(0, 1)).gammaShape(0.7);
    List<Request<?>> requests =
        List.of(
            rooted.startTree(Coppice.infer(gene(8), quick().build()).tree()).build().request,
            ForestOptions.builder()
                .constraint(
                    Coppice.readTree(
                        Files.writeString(
                            top.resolve("constraint"),
                            "((%s,%s),%s,%s);".formatted(divided.taxa().toArray()))))
                .errorRate(0.2)
                .build()
                .trusted,
            ForestOptions.builder().method(ForestMethod.GLUE).build().proven,
            InferOptions.builder().model("no such").build().request);
    try (Job near = new Job(1, 7, Listener.SILENT);
        Job far = new Job(1, 7, Listener.SILENT, null, new ByteCluster(2))) {
      List<Optional<Synopsis>> results =
          far.run(requests.size(), i -> new WholeAnalysis(requests.get(i), divided));
      assertThat(results).map(Optional::isPresent).containsExactly(true, true, true, false);
      assertThat(results)
          .isEqualTo(near.run(requests.size(), i -> new WholeAnalysis(requests.get(i), divided)));
    }
    assertThat(new WholeAnalysis(requests.get(0), divided).canTravel()).isTrue();
    assertThat(
            new WholeAnalysis(
                    requests.get(0), divided.withoutColumns(BitSet.valueOf(new long[] {1})))
                .canTravel())
        .isFalse();
  }
}
