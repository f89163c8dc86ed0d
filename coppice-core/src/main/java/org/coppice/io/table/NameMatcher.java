package org.coppice.io.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.coppice.io.text.Line;
import org.coppice.io.text.TaxonNames;

/**
 * Pairs the names in a table with taxa, although programs and spreadsheets rewrite names. Rules are
 * tried from the strictest on, and a rule pairs two names only if it fits neither to a third.
 */
final class NameMatcher {
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern MARGINS = Pattern.compile("^_|_$|^0+(?=\\d+$)");
  private static final Pattern VERSIONED = Pattern.compile("([A-Z]{1,6}_?\\d{5,})\\.\\d+");

  /** Two names fit if a key of the taxon's is the key of the table's. An empty key fits nothing. */
  private record Rule(Function<String, Stream<String>> taxonKeys, UnaryOperator<String> cellKey) {}

  private final Set<String> taxa;
  private final List<Rule> rules = new ArrayList<>();

  /** For each rule that was needed so far, the taxa that have each key. */
  private final Map<Rule, Map<String, Set<String>>> indexes = new HashMap<>();

  NameMatcher(Set<String> taxa) {
    this.taxa = taxa;
    Function<String, Stream<String>> whole = taxon -> Stream.of(plain(taxon));
    rules.add(new Rule(whole, NameMatcher::plain));
    // The table has a FASTA file's whole headers.
    rules.add(new Rule(whole, cell -> plain(TaxonNames.firstWord(cell))));
    // The table has one field of names such as "A/swine/1|EPI_ISL_1|2020".
    rules.add(
        new Rule(
            taxon -> Stream.of(taxon.split("\\|")).map(field -> plain(unversioned(field))),
            cell -> plain(unversioned(cell))));
    if (taxa.stream().allMatch(taxon -> taxon.length() <= Line.NAME_COLUMNS)) {
      rules.add(new Rule(whole, cell -> plain(cutAsInPhylip(cell))));
    }
  }

  /** The taxon of each name that is spelt just as one. */
  Map<String, String> exactly(Collection<String> names) {
    Map<String, String> pairs = new HashMap<>();
    names.stream().filter(taxa::contains).forEach(name -> pairs.put(name, name));
    return pairs;
  }

  /** The taxon of each name that has one. No two names have the same. */
  Map<String, String> loosely(Set<String> names) {
    Map<String, String> pairs = exactly(names);
    for (Rule rule : rules) {
      if (pairs.size() == names.size() || pairs.size() == taxa.size()) {
        break;
      }
      Map<String, Set<String>> index = indexes.computeIfAbsent(rule, this::index);
      Set<String> taken = new HashSet<>(pairs.values());
      Map<String, List<String>> claims = new HashMap<>();
      for (String name : names) {
        Set<String> fitting =
            pairs.containsKey(name)
                ? Set.of()
                : index.getOrDefault(rule.cellKey.apply(name), Set.of());
        if (fitting.size() == 1) {
          claims.computeIfAbsent(fitting.iterator().next(), taxon -> new ArrayList<>()).add(name);
        }
      }
      claims.forEach(
          (taxon, claimants) -> {
            if (claimants.size() == 1 && !taken.contains(taxon)) {
              pairs.put(claimants.get(0), taxon);
            }
          });
    }
    return pairs;
  }

  private Map<String, Set<String>> index(Rule rule) {
    Map<String, Set<String>> index = new HashMap<>();
    for (String taxon : taxa) {
      rule.taxonKeys
          .apply(taxon)
          .filter(key -> !key.isEmpty())
          .forEach(key -> index.computeIfAbsent(key, absent -> new HashSet<>(2)).add(taxon));
    }
    return index;
  }

  /** Without case, accents or the leading zeros of a number, and with "_" for any punctuation. */
  private static String plain(String name) {
    String bare = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    String joined = PUNCTUATION.matcher(bare.toLowerCase(Locale.ROOT)).replaceAll("_");
    return MARGINS.matcher(joined).replaceAll("");
  }

  /** An accession such as MN908947.3, without its version. */
  private static String unversioned(String name) {
    return VERSIONED.matcher(name).matches() ? name.substring(0, name.indexOf('.')) : name;
  }

  /** A number is never cut, or "sample_1000" would pass for "sample_100". */
  private static String cutAsInPhylip(String name) {
    int end = Line.NAME_COLUMNS;
    if (name.length() <= end) {
      return "";
    }
    boolean inNumber =
        Character.isDigit(name.charAt(end - 1)) && Character.isDigit(name.charAt(end));
    return inNumber ? "" : name.substring(0, end);
  }
}
