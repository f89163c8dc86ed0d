package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataColumnTest {
  private static MetadataColumn column(String... cells) {
    return MetadataColumn.of("x", Stream.of(cells));
  }

  private static List<String> inOrder(MetadataColumn column) {
    return column.scales().get(0).order().stream().map(column.values()::get).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-03-25",
        "2020/3/25",
        "20200325",
        "2020-03-25T10:15:00Z",
        "25/03/2020 10:15",
        "3/25/2020 1:15 PM",
        "3/25/20",
        "25.03.2020",
        "25.03.20",
        "25-Mar-20",
        "25MAR2020",
        "2020-Mar-25",
        "Wednesday, March 25th, 2020",
        "25. März 2020",
        "25 de marzo de 2020",
        "2020年3月25日"
      })
  void aDayHasOnePlaceHoweverItIsSpelt(String date) {
    assertThat(column(date).scales()).hasSize(1);
    assertThat(column(date).scales().get(0).positions().get(0))
        .hasValue(LocalDate.of(2020, 3, 25).toEpochDay());
  }

  @ParameterizedTest
  @CsvSource({
    "2020-03, 2020-03-16",
    "2020-03-XX, 2020-03-16",
    "03/2020, 2020-03-16",
    "Mar-20, 2020-03-16",
    "2021-XX-XX, 2021-07-02",
    "2021-00-00, 2021-07-02",
    "2021, 2021-07-02",
    "Dec-98, 1998-12-16"
  })
  void aMonthOrAYearStandsAtItsMiddle(String date, LocalDate middle) {
    assertThat(DateSpelling.DAY_FIRST.position(date)).hasValue(middle.toEpochDay());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"4.2.10", "B.1.1.7", "2020-13-01", "2021-02-30", "007", "May", "1e999", "1-2"})
  void otherTextIsOnNoScale(String text) {
    assertThat(column(text).scales()).isEmpty();
  }

  @Test
  void oneDateSettlesTheOrderOfDayAndMonthAndOtherwiseTheUserMust() {
    assertThat(inOrder(column("01/02/2020", "02/01/2020", "13/01/2020")))
        .containsExactly("02/01/2020", "13/01/2020", "01/02/2020");
    assertThat(inOrder(column("01/02/2020", "02/01/2020", "01/13/2020")))
        .containsExactly("01/02/2020", "01/13/2020", "02/01/2020");
    assertThat(column("01/02/2020", "13/01/2020").doubt()).isEmpty();
    assertThat(column("01/01/2020", "02/01/2020").doubt()).contains("02/01/2020");
    assertThat(column("01/01/2020", "02/02/2020", "03/03/2020", "13/01/2020", "01/13/2020").doubt())
        .as("each order has a witness")
        .isPresent();
  }

  @Test
  void numbersMayHaveCommasGroupsAndUnits() {
    assertThat(inOrder(column("10,5", "−2", "9", "1.200,5", "NA", "")))
        .containsExactly("−2", "9", "10,5", "1.200,5");
    assertThat(inOrder(column("1,200.5", "50%", "1e-3", ".5")))
        .containsExactly("1e-3", ".5", "50%", "1,200.5");
    assertThat(inOrder(column("１", "(3)", "2-", "#DIV/0!"))).containsExactly("(3)", "2-", "１");
    assertThat(column("1,234", "950").doubt()).contains("1,234");
    assertThat(column("1.234", "950").doubt()).isEmpty();
    assertThat(column("2019", "2020.25").scales().get(0).isOfDates()).isFalse();
    assertThat(inOrder(column("2020", "2020-01-05", "2020-XX-XX", "2019-12")))
        .containsExactly("2019-12", "2020-01-05", "2020", "2020-XX-XX");
  }

  @Test
  void aFewOddValuesAreNamedAndManyMakeItText() {
    assertThat(column("1", "2", "3", "4", "<5", "unknown").strays()).containsExactly("<5");
    assertThat(column("1", "2", "2a", "2b").scales()).isEmpty();
  }
}
