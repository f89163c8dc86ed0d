package org.coppice.cli.report;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The ways to read a date that is all numbers, such as 03/04/2020. They agree on any date that
 * starts with a whole year, or that names its month.
 */
enum DateSpelling implements Spelling {
  DAY_FIRST("Dates, day first"),
  MONTH_FIRST("Dates, month first"),
  YEAR_FIRST("Dates, year first");

  /** A two-digit year below this is in the 2000s. */
  private static final int FIRST_OF_LAST_CENTURY = 50;

  /** In English, German, French, Spanish, Italian, Portuguese and Dutch, without accents. */
  private static final List<Pattern> MONTHS =
      List.of(
              "jan(uary?|v|vier|eiro|uari)?|ene(ro)?|gen(naio)?",
              "feb(ruary?|rero|braio|ruari)?|fev(r|rier|ereiro)?",
              "mar(ch|z|s|zo|co)?|mrz|mrt|maart",
              "apr(il|ile)?|avr(il)?|abr(il)?",
              "mayo?|maio?|mag(gio)?|mei",
              "jun(e|i|io|ho)?|juin|giu(gno)?",
              "jul(y|i|io|ho)?|juil(let)?|lug(lio)?",
              "aug(ust|ustus)?|aout|ago(sto)?",
              "sep(t|tember|tembre|tiembre)?|set(tembre|embro)?",
              "o[ck]t(ober|obre|ubre)?|ott(obre)?|out(ubro)?",
              "nov(ember|embre|iembre|embro)?",
              "de[cz](ember|embre|embro)?|dic(iembre|embre)?")
          .stream()
          .map(Pattern::compile)
          .toList();

  private static final Pattern NOISE =
      Pattern.compile(
          "\\p{M}|[t ,]+\\d{1,2}:\\d\\d.*$|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? "
              + "|(?<=\\d)(st|nd|rd|th|er)\\b|\\b(of|de) ");
  private static final Pattern BETWEEN_PARTS = Pattern.compile("[-/., 年月日]+");
  private static final Pattern NUMBER_OR_UNKNOWN = Pattern.compile("\\d{1,4}|xx|\\?\\?");
  private static final Pattern YEAR = Pattern.compile("(1[6-9]|20)\\d\\d");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern COMPACT_NAMED = Pattern.compile("(\\d\\d?)([a-z]{3})(\\d{4})");

  private final String label;

  DateSpelling(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  /** Days since 1970. A month or a year alone stands at its middle. */
  @Override
  public OptionalDouble position(String text) {
    String lower = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    String bare = NOISE.matcher(lower).replaceAll("");
    List<String> parts = parts(bare);
    for (int at = 0; at < parts.size(); at++) {
      String part = parts.get(at);
      if (!NUMBER_OR_UNKNOWN.matcher(part).matches()) {
        parts.remove(at);
        return withNamedMonth(part, parts);
      }
    }
    if (parts.isEmpty() || parts.size() > 3) {
      return OptionalDouble.empty();
    }
    if (isYear(parts.get(0))) {
      parts.addAll(List.of("0", "0"));
      return middle(parts.get(0), parts.get(1), parts.get(2));
    }
    if (parts.size() < 3) {
      return parts.size() == 2 && isYear(parts.get(1))
          ? middle(parts.get(1), parts.get(0), "0")
          : OptionalDouble.empty();
    }
    return inOwnOrder(bare, parts.get(0), parts.get(1), parts.get(2));
  }

  private static List<String> parts(String text) {
    for (Pattern pattern : List.of(COMPACT, COMPACT_NAMED)) {
      Matcher compact = pattern.matcher(text);
      if (compact.matches()) {
        return new ArrayList<>(List.of(compact.group(1), compact.group(2), compact.group(3)));
      }
    }
    return new ArrayList<>(BETWEEN_PARTS.splitAsStream(text).toList());
  }

  private OptionalDouble inOwnOrder(String text, String first, String second, String third) {
    // Lineages and versions look like 4.2.10.
    if (text.contains(".") && !isYear(third) && first.length() + second.length() < 4) {
      return OptionalDouble.empty();
    }
    return switch (this) {
      case DAY_FIRST -> middle(third, second, first);
      case MONTH_FIRST -> middle(third, first, second);
      case YEAR_FIRST ->
          text.contains("-") && third.length() == 2
              ? middle(first, second, third)
              : OptionalDouble.empty();
    };
  }

  /** As in "3 Mar 2020", "March 3, 2020", "2020-Mar-03" and "Mar-20". */
  private static OptionalDouble withNamedMonth(String name, List<String> rest) {
    int month =
        IntStream.range(0, MONTHS.size())
                .filter(index -> MONTHS.get(index).matcher(name).matches())
                .findFirst()
                .orElse(-1)
            + 1;
    if (month == 0
        || rest.isEmpty()
        || rest.size() > 2
        || !rest.stream().allMatch(NUMBER_OR_UNKNOWN.asMatchPredicate())) {
      return OptionalDouble.empty();
    }
    String year = rest.remove(isYear(rest.get(0)) ? 0 : rest.size() - 1);
    return middle(year, Integer.toString(month), rest.isEmpty() ? "0" : rest.get(0));
  }

  private static boolean isYear(String part) {
    return YEAR.matcher(part).matches();
  }

  /** A month or a day of 0 is unknown. */
  private static OptionalDouble middle(String year, String month, String day) {
    if (!Character.isDigit(year.charAt(0)) || !(isYear(year) || year.length() == 2)) {
      return OptionalDouble.empty();
    }
    int number = number(year);
    int century = number >= 100 ? 0 : number < FIRST_OF_LAST_CENTURY ? 2000 : 1900;
    Period span =
        number(month) == 0
            ? Period.ofYears(1)
            : number(day) == 0 ? Period.ofMonths(1) : Period.ofDays(1);
    try {
      LocalDate start =
          LocalDate.of(
              century + number,
              Math.max(1, number(month)),
              number(month) == 0 ? 1 : Math.max(1, number(day)));
      return OptionalDouble.of((start.toEpochDay() + start.plus(span).toEpochDay() - 1) / 2.0);
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  private static int number(String part) {
    return Character.isDigit(part.charAt(0)) ? Integer.parseInt(part) : 0;
  }
}
