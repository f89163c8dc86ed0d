package org.coppice.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.coppice.Addition;
import org.coppice.ForestResult;
import org.coppice.Inference;
import org.coppice.ModelDescription;
import org.coppice.RateResult;
import org.coppice.data.Suspect;
import org.jspecify.annotations.Nullable;

/** What one command's result adds to the page. */
public final class Findings {
  final String title;
  final List<String> outcome;
  final List<String> trust;
  final Facts method;

  /** Null if the result is no tree. */
  final @Nullable Drawing drawing;

  /** Null unless the rates are the result. */
  final @Nullable RateResult rates;

  final SuspectTable suspects;
  final ModelTables models;
  final Function<Run, MethodsParagraph> paragraph;

  Findings(
      Account account,
      List<Suspect> found,
      Optional<ModelDescription> model,
      Function<Run, MethodsParagraph> paragraph) {
    title = account.title();
    outcome = account.outcome();
    method = account.method();
    drawing = account.drawing();
    rates = account.rates();
    suspects = new SuspectTable(found);
    trust = Stream.concat(suspects.caveats().stream(), account.trust().stream()).toList();
    models = new ModelTables(model);
    this.paragraph = paragraph;
  }

  /** Of {@code infer}. */
  public static Findings of(Inference result) {
    return new Findings(
        TreeFindings.of(result),
        result.suspects(),
        result.model(),
        run -> MethodsParagraph.of(result, run));
  }

  /** Of {@code add}. */
  public static Findings of(Addition result) {
    return new Findings(
        AdditionFindings.of(result),
        result.suspects(),
        result.model(),
        run -> MethodsParagraph.of(result, run));
  }

  /** Of {@code forest}. */
  public static Findings of(ForestResult result) {
    return new Findings(
        ForestFindings.of(result),
        result.suspects(),
        result.model(),
        run -> MethodsParagraph.of(result, run));
  }

  /** Of {@code rates}. */
  public static Findings of(RateResult result) {
    return new Findings(
        RateFindings.of(result), List.of(), Optional.empty(), MethodsParagraph::ofRates);
  }
}
