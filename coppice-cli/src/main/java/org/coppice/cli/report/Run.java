package org.coppice.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.coppice.RunOptions;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;

/**
 * What was run, on what, and how it went.
 *
 * @param givenOptions the value of each option on the command line, by its longest name
 */
public record Run(
    List<String> arguments,
    Map<String, String> givenOptions,
    String version,
    String inputName,
    Dataset data,
    RunOptions options,
    List<String> warnings,
    Map<String, Double> stageSeconds) {

  /** Whether an option was given, and not as "=false". */
  boolean has(String option) {
    return !givenOptions.getOrDefault(option, "false").equals("false");
  }

  String given(String option) {
    return givenOptions.getOrDefault(option, "");
  }

  /** The command as a POSIX shell reads it back. */
  String command() {
    return arguments.stream().map(Run::quoted).collect(joining(" ", "coppice ", ""));
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Sentences on what went in. */
  String input() {
    long leftOut = data instanceof Alignment rows ? rows.totalSiteCount() - rows.siteCount() : 0;
    return "%s, from %s.%s"
        .formatted(
            contents(),
            inputName,
            leftOut == 0 ? "" : " Constant sites, given as counts: " + Words.whole(leftOut) + ".");
  }

  /** What the input holds, as the start of a sentence. */
  String contents() {
    if (!(data instanceof Alignment alignment)) {
      return "A matrix of distances among " + Words.taxa(data.taxonCount());
    }
    boolean isMixed =
        alignment.partitions().stream()
                .map(part -> alignment.alphabet(part).kind())
                .distinct()
                .count()
            > 1;
    String kind =
        switch (alignment.alphabet().kind()) {
          case DNA -> "nucleotide sequence";
          case PROTEIN -> "protein sequence";
          default -> "character sequence";
        };
    return "An alignment of %s with %s"
        .formatted(
            Words.count(data.taxonCount(), isMixed ? "sequence" : kind),
            Words.count(alignment.siteCount(), "site"));
  }

  Facts timings() {
    Facts facts = new Facts();
    stageSeconds.forEach((stage, seconds) -> facts.add(stage, Words.seconds(seconds)));
    double total = stageSeconds.values().stream().mapToDouble(Double::doubleValue).sum();
    return facts.add("In all", Words.seconds(total));
  }

  Facts setting() {
    return new Facts()
        .add("Coppice", version)
        .add("Seed", Long.toString(options.seed()))
        .add("Threads", Integer.toString(options.threads()))
        .add("Java", Runtime.version().toString())
        .add("System", System.getProperty("os.name") + ", " + System.getProperty("os.arch"));
  }
}
