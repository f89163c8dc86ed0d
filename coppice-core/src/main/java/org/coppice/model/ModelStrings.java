package org.coppice.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.coppice.data.InputException;

/**
 * Reads models as IQ-TREE and RAxML-NG spell them, such as {@code GTR+F+I+G4} or {@code LG+C20+R4}.
 */
public final class ModelStrings {
  /** A part: its letters, any count, and any values in braces. */
  private static final Pattern PART =
      Pattern.compile("\\s*([A-Za-z_]+)(\\d{0,4})([mM]?)\\s*((?:\\{[^{}]*\\})*)\\s*");

  /** A plus sign outside braces, where it may be that of an exponent. */
  private static final Pattern PLUS = Pattern.compile("\\+(?![^{}]*\\})");

  private static final Pattern PROFILES = Pattern.compile("(?i)C[1-6]0");
  private static final int MOST_CATEGORIES = 100;

  private final String text;
  private final Set<String> settled = new HashSet<>();
  private FrequencySource frequencies;
  private List<Double> givenFrequencies = List.of();
  private Optional<String> profiles = Optional.empty();
  private RateVariation rates = new EqualRates();
  private InvariantSites invariant = InvariantSites.NONE;
  private boolean ascertainment;

  private ModelStrings(String text, Family family) {
    this.text = text;
    frequencies = family.usualFrequencies();
  }

  /** The model of a string that names no file. */
  public static ModelSpec parse(String text) {
    return parse(text, name -> Optional.empty());
  }

  /**
   * The model of a string. The seven names that Coppice has always had come with +G4 where they
   * stand alone.
   *
   * @param files gives the text of the file with a name, if there is one
   */
  public static ModelSpec parse(String text, Function<String, Optional<String>> files) {
    boolean bare = ModelSpec.GAMMA_BY_DEFAULT.contains(text.strip().toLowerCase(Locale.ROOT));
    return literally(bare ? text + "+G4" : text, files);
  }

  /**
   * As {@link #parse(String, Function)}, but no name brings rate categories that it does not show.
   */
  public static ModelSpec literally(String text, Function<String, Optional<String>> files) {
    List<String> parts = new ArrayList<>(List.of(PLUS.split(text.strip(), -1)));
    if (PROFILES.matcher(parts.get(0)).matches()) {
      parts.add(0, "Poisson");
      if (parts.stream().noneMatch(part -> part.matches("(?i)[GRE]\\d*(\\{.*)?"))) {
        parts.add("G4");
      }
    }
    String head = parts.get(0).strip();
    int brace = head.contains("{") ? head.indexOf('{') : head.length();
    Optional<Family> known = Families.named(head.substring(0, brace));
    if (known.isPresent()) {
      ModelStrings model = new ModelStrings(text, known.get());
      return model.read(
          known.get(), model.numbers(head.substring(brace)), parts.subList(1, parts.size()));
    }
    // A path may itself hold plus signs.
    for (int count = parts.size(); count > 0; count--) {
      String name = String.join("+", parts.subList(0, count));
      Optional<String> content = files.apply(name.replaceFirst("(?i)^PROTGTR\\{(.*)\\}$", "$1"));
      if (content.isPresent()) {
        Family family = Families.of(name, PamlMatrix.parse(name, content.get()));
        return new ModelStrings(text, family)
            .read(family, List.of(), parts.subList(count, parts.size()));
      }
    }
    if (head.matches("(?i)MFP?|TEST(NEW)?(ONLY)?(MERGE)?")) {
      throw new InputException(
          "'%s' is IQ-TREE's way to ask for a choice of model. Use --model auto.".formatted(head));
    }
    throw new InputException(
        "'%s' is no likelihood model, and no file of one. The nearest name is %s."
            .formatted(head, Families.nearest(head.substring(0, brace))));
  }

  private ModelSpec read(Family family, List<List<Double>> values, List<String> parts) {
    List<Double> givenRates = values.isEmpty() ? List.of() : exchangeRates(family, values);
    parts.forEach(this::readPart);
    if (family.hasMatrixPerRate()) {
      completeMatrixPerRate(family);
    }
    require(
        frequencies != FrequencySource.OWN || family.usualFrequencies() == FrequencySource.OWN,
        family.name() + " has no frequencies of its own. Give them in braces, or use +F");
    require(
        profiles.isEmpty()
            || !settled.contains("frequencies")
            || frequencies == FrequencySource.COUNTED,
        "profiles set the frequencies, and only +F can add to them");
    require(
        !ascertainment || invariant.equals(InvariantSites.NONE),
        "+ASC is for data with no constant site, which leaves nothing for +I");
    return new ModelSpec(
        family,
        givenRates,
        frequencies,
        givenFrequencies,
        profiles,
        rates,
        invariant,
        ascertainment);
  }

  private List<Double> exchangeRates(Family family, List<List<Double>> values) {
    int free = family.rates() instanceof Family.Tied tied ? tied.ties().freeCount() : 0;
    require(free > 0, family.name() + " has no rates to give");
    List<Double> given = positive(values, "exchange rates");
    require(
        given.size() == free || given.size() == free + 1,
        "%s takes %s rates relative to that of GT, or all %s"
            .formatted(family.name(), free, free + 1));
    return given;
  }

  private void completeMatrixPerRate(Family family) {
    if (!settled.contains("rates")) {
      rates = family.name().equals("LG4X") ? FreeRates.toFit(4) : GammaRates.toFit(4);
    }
    require(rates.rates().length == 4, family.name() + " has four rate categories");
    require(
        frequencies == FrequencySource.OWN && profiles.isEmpty(),
        family.name() + " has its own frequencies");
  }

  private void readPart(String part) {
    Matcher words = PART.matcher(part);
    require(words.matches(), unknown(part));
    String name = words.group(1).toUpperCase(Locale.ROOT);
    String count = words.group(2);
    List<List<Double>> values = numbers(words.group(4));
    switch (name) {
      case "G", "R" ->
          readRates(
              name, count.isEmpty() ? GammaRates.CATEGORIES : Integer.parseInt(count), values);
      case "C" -> {
        require(
            PROFILES.matcher(part.strip()).matches(),
            "the profile mixtures are C10, C20 and so on to C60");
        settle("profiles");
        profiles = Optional.of(name + count);
      }
      default -> {
        require(count.isEmpty(), unknown(part));
        readUncounted(name, values, part);
      }
    }
  }

  private void readUncounted(String name, List<List<Double>> values, String part) {
    require(values.isEmpty() || name.matches("[FI]U?|ASC_.*"), "+" + name + " takes no values");
    switch (name) {
      case "F", "FC" -> readFrequencies(FrequencySource.COUNTED, values);
      case "FU" -> readFrequencies(FrequencySource.OWN, values);
      case "FO" -> readFrequencies(FrequencySource.FITTED, values);
      case "FQ", "FE" -> readFrequencies(FrequencySource.EQUAL, values);
      case "I", "IO", "IU" -> readInvariant(values);
      case "E" -> settle("rates");
      case "ASC", "ASC_LEWIS" -> ascertainment = true;
      case "ASC_FELS", "ASC_STAM" ->
          throw refusal("give the counts of constant sites with --constant-sites");
      default -> throw refusal(unknown(part));
    }
  }

  private static String unknown(String part) {
    return "'+%s' is none of +F, +FO, +FQ, +I, +G4, +R4, +E, +C20 and +ASC, or their like"
        .formatted(part.strip());
  }

  private void readFrequencies(FrequencySource source, List<List<Double>> values) {
    settle("frequencies");
    frequencies = values.isEmpty() ? source : FrequencySource.GIVEN;
    givenFrequencies = values.isEmpty() ? List.of() : positive(values, "frequencies");
  }

  private void readInvariant(List<List<Double>> values) {
    settle("invariant sites");
    invariant = values.isEmpty() ? InvariantSites.TO_FIT : new InvariantSites(only(values), false);
    require(
        invariant.share() >= 0 && invariant.share() < 1,
        "the share of invariant sites must be at least 0 and below 1");
  }

  private void readRates(String kind, int categories, List<List<Double>> values) {
    settle("rates");
    require(
        categories >= 2 && categories <= MOST_CATEGORIES,
        "there can be from 2 to 100 rate categories");
    if (kind.equals("G")) {
      rates =
          values.isEmpty()
              ? GammaRates.toFit(categories)
              : GammaRates.given(categories, only(values));
      return;
    }
    rates = values.isEmpty() ? FreeRates.toFit(categories) : freeRates(categories, values);
  }

  /** IQ-TREE has weight and rate in turn, and RAxML-NG the rates and then the weights. */
  private FreeRates freeRates(int categories, List<List<Double>> values) {
    double[] all = values.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray();
    require(
        all.length == 2 * categories
            && values.get(0).size() * values.size() == all.length
            && values.size() <= 2
            && Arrays.stream(all).allMatch(value -> value > 0),
        "+R%s takes a weight and a rate above 0 for each category, as {w1,r1,w2,r2} or {r1/r2}{w1/w2}"
            .formatted(categories));
    boolean inTurn = values.size() == 1;
    return FreeRates.given(
        IntStream.range(0, categories).mapToDouble(i -> all[inTurn ? 2 * i + 1 : i]).toArray(),
        IntStream.range(0, categories)
            .mapToDouble(i -> all[inTurn ? 2 * i : categories + i])
            .toArray());
  }

  private void settle(String what) {
    require(settled.add(what), "the " + what + " are given twice");
  }

  /** The numbers in each pair of braces. */
  private List<List<Double>> numbers(String braces) {
    require(braces.matches("(\\{[^{}]*\\})*"), "its braces do not match");
    return Pattern.compile("\\{([^{}]*)\\}")
        .matcher(braces)
        .results()
        .map(
            group ->
                Arrays.stream(group.group(1).strip().split("\\s*[,/]\\s*|\\s+", -1))
                    .map(this::number)
                    .toList())
        .toList();
  }

  private double number(String word) {
    try {
      double value = new BigDecimal(word).doubleValue();
      require(Double.isFinite(value), word + " is too large");
      return value;
    } catch (NumberFormatException e) {
      throw refusal("'" + word + "' is no number");
    }
  }

  private double only(List<List<Double>> values) {
    require(values.size() == 1 && values.get(0).size() == 1, "+I and +G each take one value");
    return values.get(0).get(0);
  }

  private List<Double> positive(List<List<Double>> values, String what) {
    require(
        values.size() == 1
            && values.get(0).stream().allMatch(value -> value >= 1e-6 && value <= 1e6),
        "the " + what + " go in one pair of braces, and must be from 0.000001 to 1000000");
    return values.get(0);
  }

  private void require(boolean holds, String reason) {
    if (!holds) {
      throw refusal(reason);
    }
  }

  private InputException refusal(String reason) {
    return new InputException("Cannot use the model '" + text + "': " + reason + ".");
  }
}
