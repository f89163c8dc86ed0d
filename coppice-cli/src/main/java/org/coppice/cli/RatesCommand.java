package org.coppice.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.RateOptions;
import org.coppice.RateResult;
import org.coppice.RunOptions;
import org.coppice.cli.report.Findings;
import org.coppice.data.Alignment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "rates",
    description = {
      "Estimate how fast each site evolves, without a tree.",
      "Writes a tab-separated table of site, statistic, bin and rate. Sites count from 1, and the"
          + " mean rate is 1. It needs a few hundred taxa to be accurate."
    },
    footer = {
      "  coppice rates alignment.fasta > rates.tsv",
      "  coppice rates alignment.fasta -o rates.tsv --summary run.json"
    })
final class RatesCommand implements Callable<Integer> {
  private static final MathContext DIGITS = new MathContext(8);

  @ParentCommand Main main;

  @Parameters(
      paramLabel = "ALIGNMENT",
      description = "In any format that convert reads; - for standard input.")
  Path input;

  @Option(
      names = "--longest-edge",
      paramLabel = "G",
      description =
          "Choose the close pairs as the paper does, for edges of at most this many substitutions"
              + " per site. Default: thresholds from the data, which keep far more pairs.")
  @Nullable Double longestEdge;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the estimated distribution of rates, and the warnings, as JSON.")
  @Nullable Path summary;

  @Mixin ReportOption report;

  @Mixin CommonOptions common;

  @Override
  public Integer call() throws IOException {
    Invocation invocation = new Invocation(main.console, common, List.of(input));
    Destination tableOutput = invocation.destination(common.output);
    Destination summaryOutput = summary == null ? null : invocation.destination(summary);
    RunOptions run = invocation.runOptions().listener(report.open(invocation)).build();
    Alignment alignment = invocation.readAlignment(input);
    RateResult result =
        Coppice.rates(alignment, RateOptions.builder().longestEdge(longestEdge).run(run).build());
    tableOutput.write(out -> writeTable(result, alignment, out));
    invocation.reporter.note(result.variant());
    invocation.reporter.note(
        "Close pairs: %s. Invariant sites: %s."
            .formatted(result.pairCount(), result.invariantSites()));
    if (summaryOutput != null) {
      RatesSummary fields = new RatesSummary(result);
      summaryOutput.write(new Summary("rates", input, alignment, run, invocation.reporter, fields));
    }
    if (report.isWanted()) {
      report.write(Findings.of(result), input, alignment, run);
    }
    return ExitCode.OK;
  }

  private static void writeTable(RateResult result, Alignment alignment, Writer out)
      throws IOException {
    out.append("site\tstatistic\tbin\trate\n");
    for (int site = 0; site < result.siteCount(); site++) {
      out.append(
          "%s\t%s\t%s\t%s\n"
              .formatted(
                  alignment.column(site) + 1,
                  number(result.statistic(site)),
                  result.bin(site),
                  number(result.rate(site))));
    }
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? "NA"
        : new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
