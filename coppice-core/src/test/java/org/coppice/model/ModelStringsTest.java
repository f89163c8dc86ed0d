package org.coppice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelStringsTest {
  private static SiteModel start(String text, int states) {
    return ModelStrings.parse(text)
        .start(IntStream.rangeClosed(1, states).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      gtr;GTR+F+G4;4;9
      JC;JC+G4;4;1
      JC+FQ;JC+E;4;0
      K2P;K80;4;1
      TrN+FC+G+I;TN+F+I+G4;4;7
      GTR+FO+IO+G4m;GTR+FO+I+G4;4;10
      HKY{1/2.5}+FU{0.1/0.2/0.3/0.4}+IU{0.25};HKY{1,2.5}+F{0.1,0.2,0.3,0.4}+I{0.25};4;0
      SYM+R2{1/3}{0.75/0.25};SYM+R2{0.75,1,0.25,3};4;5
      gtr+ASC_LEWIS+R5;GTR+F+ASC+R5;4;16
      F81+FE+G8{1e+0};F81+FQ+G8{1};4;0
      q.PLANT+f+r4;Q.plant+F+R4;20;25
      LG4X;LG4X+R4;20;6
      LG4M;LG4M+G4;20;1
      C20;Poisson+C20+G4;20;1
      LG+C60+F+R4;LG+C60+F+R4;20;85
      BIN+G;GTR2+FO+G4;2;2
      MULTI5_MK;MULTI5_MK;5;0
      """)
  void everySpellingComesBackAsOneThatMeansTheSame(
      String text, String spelling, int states, int free) {
    SiteModel model = start(text, states);
    assertThat(model.spec().spelling()).isEqualTo(spelling);
    assertThat(model.freeParameterCount()).isEqualTo(free);
    assertThat(start(spelling, states).components()).isEqualTo(model.components());
    assertThat(start(spelling, states).matrices()).isEqualTo(model.matrices());
    assertThat(model.components().stream().mapToDouble(Component::weight).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(model.components().stream().mapToDouble(each -> each.weight() * each.rate()).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void everyPublishedMatrixAndProfileLoads() {
    Stream<String> names =
        Stream.concat(
            Families.AMINO_ACID.stream().map(Family::name),
            Stream.of("3Di", "C10", "C30", "C40", "C50"));
    assertThat(names.map(name -> start(name, 20).matrices().get(0)))
        .doesNotHaveDuplicates()
        .allMatch(matrix -> matrix.stateCount() == 20 && !matrix.hasEqualRates());
  }

  @Test
  void aPamlFileMayHaveRemarksAndPlusSignsInItsName() {
    String text = "2 ".repeat(189) + "7\n" + "0.05 ".repeat(20) + "\nA R N D 12 13";
    ModelSpec model =
        ModelStrings.parse(
            "my+own.dat+G4", name -> Optional.of(text).filter(any -> name.equals("my+own.dat")));
    assertThat(model.spelling()).isEqualTo("my+own.dat+G4");
    assertThat(model.start(new double[20]).matrices().get(0).exchangeRate(18, 19)).isEqualTo(7);
    assertThatThrownBy(() -> ModelStrings.parse("short", name -> Optional.of("1 2 3")))
        .hasMessageContaining("3 numbers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      GRT+G;nearest name is GTR
      MFP+MERGE;Use --model auto
      Q.plants;nearest name is Q.plant
      GTR+X;'+X' is none of
      GTR+;'+' is none of
      GTR+G+R4;given twice
      GTR+G1;from 2 to 100
      GTR{1,2};takes 5 rates
      GTR{1,2,3,4,-5};from 0.000001
      GTR+G{0.001};0.02
      GTR+G{x};'x' is no number
      GTR+I{1};below 1
      GTR+I+ASC;nothing for +I
      GTR+FU;no frequencies of its own
      GTR+R3{1,2};a weight and a rate
      GTR+ASC_STAM{1/2/3/4};--constant-sites
      LG{2};no rates to give
      LG+C25;C10, C20
      LG4X+R5;four rate categories
      HKY{2;braces
      """)
  void aRefusalSaysWhatIsWrong(String text, String reason) {
    assertThatThrownBy(() -> ModelStrings.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aModelOfOtherDataIsRefusedWithOnesThatFit() {
    assertThatThrownBy(() -> ModelStrings.parse("gtr").requireFit(Alphabet.PROTEIN))
        .hasMessageContaining("lg, wag, jtt, mk");
    assertThatThrownBy(() -> ModelStrings.parse("C20").requireFit(Alphabet.DNA))
        .hasMessageContaining("C20");
    assertThatThrownBy(() -> ModelStrings.parse("GTR+F{1,2}").requireFit(Alphabet.DNA))
        .hasMessageContaining("2 frequencies");
  }
}
