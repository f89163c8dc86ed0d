package org.coppice.pipeline.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.coppice.data.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchPartsTest {
  private static List<String> names(boolean ignoresCase, String... files) {
    return ResultNames.of(Stream.of(files).map(Path::of).toList(), ignoresCase);
  }

  @Test
  void aNameGrowsOnlyWhereItIsShared() {
    assertThat(names(false, "x/a.fasta.gz", "b.1.phy", "OG7", ".fa", "A.fa"))
        .containsExactly("a", "b.1", "OG7", ".fa", "A");
    assertThat(names(false, "a.fasta", "a.fasta.gz", "a.phy", "b.phy"))
        .containsExactly("a.fasta", "a.fasta.gz", "a.phy", "b");
    assertThat(names(false, "p/x/aln.fa", "q/x/aln.fa", "y/aln.fa", "y_aln.fa"))
        .doesNotHaveDuplicates()
        .startsWith("p_x_aln", "q_x_aln");
    assertThat(names(true, "a.fa", "A.phy")).containsExactly("a.fa", "A.phy");
    assertThatThrownBy(() -> names(true, "a.fa", "A.fa")).isInstanceOf(InputException.class);
  }

  /** Each file as "size: lanes x threads", in the order of the work, on 8 threads and in 1 GB. */
  private static List<String> schedule(long... sizes) {
    List<String> runs = Collections.synchronizedList(new ArrayList<>());
    List<Member> members =
        IntStream.range(0, sizes.length)
            .mapToObj(i -> new Member(Path.of("f" + i), "f" + i, sizes[i]))
            .toList();
    new Lanes(8, 1e9)
        .run(
            members,
            (member, lanes, threads) -> {
              runs.add(member.bytes() + ": " + lanes + " x " + threads);
              // A file of 7 bytes stands for one that unpacks to far more.
              return member.bytes() == 7 && lanes > 1 ? OptionalInt.of(1) : OptionalInt.empty();
            });
    return runs;
  }

  @Test
  void smallFilesRunSideBySideAndLargeOnesTakeTheThreads() {
    assertThat(schedule(5, 5, 5, 5, 5, 5, 5, 5, 5)).hasSize(9).containsOnly("5: 8 x 1");
    assertThat(schedule(5, 5)).containsExactly("5: 2 x 4", "5: 2 x 4");
    assertThat(schedule(900, 5, 5)).containsExactly("5: 2 x 4", "5: 2 x 4", "900: 1 x 8");
    assertThat(schedule(7, 6)).hasSize(3).endsWith("7: 1 x 8");
    long large = 100_000_000;
    assertThat(schedule(large, large, large, large, large, large, large, large))
        .containsOnly(large + ": 2 x 4");
  }

  @Test
  void noCellIsAFormulaOrBreaksItsRow() {
    Throwable cause = new InputException("");
    String table =
        SummaryTable.of(
            List.of(
                new FileOutcome.Failed(Path.of("=1+1.fa"), cause, "@a\tb\nc", List.of(" -x", "y")),
                new FileOutcome.Failed(Path.of("\"=2\".fa"), cause, "$1 \\", List.of())));
    assertThat(table.lines().skip(1).map(row -> row.replaceAll("\t+", "|")))
        .containsExactly(
            "./=1+1.fa|failed|' -x | y|'@a\\u0009b\\u000ac|", "\"\"\"=2\"\".fa\"|failed|$1 \\|");
  }

  @Test
  void aBuildIsKnownByTheLibrarysCodeAlone(@TempDir Path folder) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes/org/coppice"));
    Files.write(classes.resolve("A.class"), new byte[] {1});
    Path jar = folder.resolve("all.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("org/coppice/A.class", "org/coppice/spark/B.class", "x/C.class")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(1);
      }
    }
    assertThat(BuildDigest.of(folder.resolve("classes"))).isEqualTo(BuildDigest.of(jar));
    Files.write(classes.resolve("A.class"), new byte[] {2});
    assertThat(BuildDigest.of(folder.resolve("classes"))).isNotEqualTo(BuildDigest.of(jar));
  }
}
