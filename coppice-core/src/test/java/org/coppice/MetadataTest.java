package org.coppice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.coppice.data.InputException;
import org.coppice.testing.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
  private static final String TABLE = "who,place,mass\nant,Köln,1.5\nbee,,2\ncat,Oslo,3\n";

  private final Transcript heard = new Transcript();

  private Metadata read(byte[] table, String... taxa) {
    return Coppice.readMetadata(
        new ByteArrayInputStream(table),
        "table",
        taxa.length == 0 ? List.of("ant", "bee", "cat") : List.of(taxa),
        ReadOptions.builder().listener(heard).build());
  }

  private Metadata read(String table, String... taxa) {
    return read(table.getBytes(UTF_8), taxa);
  }

  private static List<String> column(Metadata table, String heading) {
    int column = table.columns().indexOf(heading);
    assertThat(table.columns()).contains(heading);
    return Stream.of("ant", "bee", "cat")
        .map(taxon -> table.row(taxon).orElseThrow().get(column))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TABLE,
        "who\tplace\tmass\r\nant\tKöln\t1,5\r\nbee\t\t2\r\ncat\tOslo\t3",
        "\ufeffwho;place;mass\rant;Köln;1,5\rbee;;2,0\rcat;Oslo;3,0\r",
        "sep=;\nwho;place\nant;Köln\nbee\ncat;Oslo\n",
        "\"sep=|\"\nwho|place\nant|Köln\nbee|\ncat|Oslo\n",
        "Survey, 2020\nMade by a, b\n\nwho;place;mass\nant;Köln;1,5\n;;\nbee;;2,5\ncat;Oslo;3,5\n",
        "Survey,,\n,,\nwho,place,mass,,\nant,Köln,1,,\nbee,,2,,\ncat,Oslo,3,,\n,,\n",
        "# A comment, with commas, in it\nwho,place,mass\nant,Köln,1\nbee,,2\ncat,Oslo,3\n",
        "#SampleID\tplace\n#q2:types\tcategorical\nant\tKöln\nbee\t\ncat\tOslo\n",
        "mass,place,who\n1,Köln,ant\n2,,bee\n3,Oslo,cat\n",
        "\"\",\"place\"\n\"ant\",\"Köln\"\n\"bee\",\"\"\n\"cat\",\"Oslo\"\n",
        ",,\n,who,place\n,ant,Köln\n,bee,\n,cat,Oslo\n",
        "who place\nant Köln\nbee \"\"\ncat Oslo\n",
        "who , place\n ant , Ko\u0308ln\u00a0\nbee,\u00a0\ncat,\u200bOslo\n",
        "who,note,place\nant,\"a, \"\"b\"\"\n\nbee,c\",Köln\nbee,,\ncat,5\" long,Oslo\n",
        "who,lineage,place\nant,A;B;C;D,Köln\nbee,A;B;C;E,\ncat,A;F;G;H,Oslo\n",
        "who,place\nant,Köln\nbee,\nwho,place\ncat,Oslo\nant,Köln\n"
      })
  void aTableIsTheSameHoweverItWasSaved(String text) {
    Metadata table = read(text);
    assertThat(column(table, "place")).containsExactly("Köln", "", "Oslo");
    assertThat(table.unmatchedRows()).isEmpty();
    assertThat(heard.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, 0", "UTF-16LE, 0", "x-UTF-16LE-BOM, 0", "windows-1252, 1"})
  void encodingsAndCompressionAreUndone(String charset, int warned) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(TABLE.getBytes(Charset.forName(charset)));
    }
    Metadata table = read(packed.toByteArray());
    assertThat(table.columns()).containsExactly("who", "place", "mass");
    assertThat(column(table, "place")).containsExactly("Köln", "", "Oslo");
    assertThat(heard.warnings).hasSize(warned);
  }

  @Test
  void valuesStayText() {
    assertThat(column(read("id,x\nant,007\nbee,\"=1+1\n<b>\"\ncat,NA\n"), "x"))
        .containsExactly("007", "=1+1 <b>", "NA");
  }

  @Test
  void whatDoesNotMatchIsNamed() {
    Metadata table = read("Survey\nwho,place\nfox,Rome\nant,Oslo\n,Bern\nbee,Oslo\n");
    assertThat(table.columns()).containsExactly("who", "place");
    assertThat(table.unmatchedRows()).containsExactly("fox", "(no name, on line 5)");
    assertThat(table.row("cat")).isEmpty();
    assertThat(heard.notes).anyMatch(note -> note.contains("match no taxon: 'fox'"));
    assertThat(heard.warnings).containsExactly("table: Taxa that have no row: 'cat'.");
  }

  @ParameterizedTest
  @CsvSource({
    "Homo_sapiens, homo sapiens, true",
    "A_Cote_d_Ivoire_1, A/Côte d'Ivoire/1, true",
    "seq1, >seq1 from a whole header, true",
    "007, 7, true",
    "MN908947.3, MN908947, true",
    "A/swine/1|EPI_ISL_9|2020, EPI_ISL_9, true",
    "Gallus_gal, Gallus gallus, true",
    "sample_100, sample_1000, false",
    "s1.1, s11, false",
    "Homo_sapiens, Homo, false"
  })
  void rewrittenNamesAreFound(String taxon, String cell, boolean isFound) {
    assertThat(read("id,x\nant,1\n" + cell + ",2\n", "ant", taxon).row(taxon).isPresent())
        .isEqualTo(isFound);
  }

  @Test
  void aNameThatCouldBeTwoIsNeither() {
    Metadata table =
        read("id,x\nant,1\na b,2\nC+,3\nC-,4\nd+,5\nd-,6\n", "ant", "a_b", "A-B", "c", "d+");
    assertThat(table.unmatchedRows()).containsExactly("a b", "C+", "C-", "d-");
    assertThat(table.row("d+")).contains(List.of("d+", "5"));
  }

  @Test
  void rowNumbersAreNotTakenForNames() {
    assertThat(read(",id,x\n1,2,b\n2,1,a\n", "1", "2").row("1")).contains(List.of("2", "1", "a"));
    assertThat(heard.warnings).isEmpty();
    read("row,id,x\n1,2,b\n2,1,a\n", "1", "2");
    assertThat(heard.warnings).singleElement().asString().contains("'row' and 'id'");
  }

  @Test
  void rowsThatDifferKeepAllTheirValues() {
    assertThat(column(read(TABLE + "ant,Bern,1.5\nbee,Rome,2\n"), "place"))
        .containsExactly("Bern | Köln", "Rome", "Oslo");
    assertThat(heard.warnings).singleElement().asString().contains("differ: 'ant', 'bee'");
  }

  @Test
  void everyColumnGetsAHeadingOfItsOwn() {
    assertThat(read("id,x,,x\nant,1,2,3\n", "ant").columns())
        .containsExactly("id", "x", "Column 3", "x (2)");
    assertThat(read("who,x,\nant,1,2\n", "ant").columns()).containsExactly("who", "x", "Column 3");
    assertThat(column(read("ant,1\nbee,2\ncat,3\n"), "Column 2")).containsExactly("1", "2", "3");
    assertThat(column(read("x\ty\nfox\t0\tb\nant\t1\ta\nbee\t2\tb\ncat\t3\tc\n"), "x"))
        .containsExactly("1", "2", "3");
    assertThat(heard.warnings).hasSize(2);
  }

  @Test
  void whatIsNoSuchTableIsRefusedWithItsRemedy() {
    assertRefused("", "It is empty");
    assertRefused("PK\3\4 a workbook", "Save the table as CSV");
    assertRefused(">ant\nACGT\n>bee\nACGT\n", "two or more columns");
    assertRefused("id,x\nfox,1\n", "such as 'ant', 'bee', 'cat'. The first column has 'id', 'fox'");
    assertRefused("id,ant,bee,cat\nplace,a,b,c\n", "Transpose");
    assertRefused("who,x\nant,1\nbee,Paris, Texas\n", "line 3: The row has 3 cells");
    assertRefused("id,x\nant,\"a\nbee,b\n", "line 2: A cell starts with a quote");
    assertRefused("id,x\nant,\"a\nbee,\"b\"\n", "line 2: A cell starts with a quote");
  }

  private void assertRefused(String table, String message) {
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
