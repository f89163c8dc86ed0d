package org.coppice.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of the user's table, and the scales that its values can be put on. The values stay
 * text: a scale only chooses their colours and their order.
 *
 * @param values each once, and none empty
 * @param scales more than one only if they give different orders
 * @param doubt a value that the scales disagree on, where the user must choose among them
 */
record MetadataColumn(
    String name, List<String> values, List<Scale> scales, Optional<String> doubt) {

  /** So that a few typing errors do not turn dates into categories. */
  private static final double LEAST_SHARE_ON_SCALE = 0.8;

  /** Keeps a column of names from being tried in full under every spelling. */
  private static final int TRIAL_VALUES = 200;

  private static final Predicate<String> PLACEHOLDER =
      Pattern.compile(
              "(?i)[-?.–—]+|x{4}(-xx)*|#?n\\.?/?[ad]\\.?|#[a-z/0]+[!?]|nan|null|none|unknown|missing(: .*)?"
                  + "|not (available|applicable|collected|provided|determined|recorded)")
          .asMatchPredicate();

  /** The place of each value under one spelling. */
  record Scale(Spelling spelling, List<OptionalDouble> positions) {
    long placed() {
      return positions.stream().filter(OptionalDouble::isPresent).count();
    }

    boolean isOfDates() {
      return spelling instanceof DateSpelling;
    }

    /** The values that it places, from least to greatest. */
    List<Integer> order() {
      return IntStream.range(0, positions.size())
          .filter(value -> positions.get(value).isPresent())
          .boxed()
          .sorted(Comparator.comparingDouble(value -> positions.get(value).getAsDouble()))
          .toList();
    }
  }

  /** Whether a value only says that there is none, as "unknown" does. */
  static boolean isPlaceholder(String value) {
    return PLACEHOLDER.test(value);
  }

  static MetadataColumn of(String name, Stream<String> cells) {
    List<String> values = cells.filter(cell -> !cell.isEmpty()).distinct().sorted().toList();
    List<String> real = values.stream().filter(PLACEHOLDER.negate()).toList();
    List<Scale> numbers = best(NumberSpelling.values(), values, real);
    List<Scale> dates = best(DateSpelling.values(), values, real);
    // Years alone are numbers. 20200304 is a date, and so is 2020.03 only among other dates.
    boolean areDates =
        !dates.isEmpty()
            && (numbers.isEmpty()
                || dates.get(0).placed() > numbers.get(0).placed()
                || real.stream().allMatch(value -> value.matches("\\d{8}")));
    List<Scale> scales = areDates ? dates : numbers;
    return new MetadataColumn(name, values, scales, doubt(values, scales));
  }

  /** The scales that place enough values, best first, without any that a better one covers. */
  private static List<Scale> best(Spelling[] spellings, List<String> values, List<String> real) {
    int stride = 1 + real.size() / TRIAL_VALUES;
    List<String> trial =
        IntStream.iterate(0, at -> at < real.size(), at -> at + stride)
            .mapToObj(real::get)
            .toList();
    List<Scale> tried =
        Stream.of(spellings)
            .filter(spelling -> 4 * scale(spelling, trial).placed() > trial.size())
            .map(spelling -> scale(spelling, values))
            .sorted(Comparator.comparingLong(Scale::placed).reversed())
            .toList();
    List<Scale> kept = new ArrayList<>();
    for (Scale scale : tried) {
      if (scale.placed() >= LEAST_SHARE_ON_SCALE * real.size()
          && kept.stream().noneMatch(better -> covers(better, scale))) {
        kept.add(scale);
      }
    }
    return kept;
  }

  private static Scale scale(Spelling spelling, List<String> values) {
    return new Scale(spelling, values.stream().map(spelling::position).toList());
  }

  /** A value such as 25/03/2020 rules out the other spelling, unless that has its own witness. */
  private static boolean covers(Scale better, Scale other) {
    if (other.order().stream().anyMatch(value -> better.positions.get(value).isEmpty())) {
      return false;
    }
    return better.placed() > other.placed()
        || (better.isOfDates()
            ? better.positions.equals(other.positions)
            : better.order().equals(other.order()));
  }

  /** 1.234 is taken to have a decimal point, as it nearly always has. 1,234 could be either. */
  private static Optional<String> doubt(List<String> values, List<Scale> scales) {
    if (scales.size() < 2) {
      return Optional.empty();
    }
    return IntStream.range(0, values.size())
        .filter(at -> !scales.get(0).positions.get(at).equals(scales.get(1).positions.get(at)))
        .mapToObj(values::get)
        .filter(value -> scales.get(0).isOfDates() || value.contains(","))
        .findFirst();
  }

  /** The values that the best scale has no place for, although they are no placeholders. */
  List<String> strays() {
    return IntStream.range(0, scales.isEmpty() ? 0 : values.size())
        .filter(at -> scales.get(0).positions.get(at).isEmpty())
        .mapToObj(values::get)
        .filter(PLACEHOLDER.negate())
        .toList();
  }
}
