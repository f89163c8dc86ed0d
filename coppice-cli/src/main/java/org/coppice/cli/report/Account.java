package org.coppice.cli.report;

import java.util.List;
import org.coppice.RateResult;
import org.jspecify.annotations.Nullable;

/**
 * One kind of result in words and pictures: the part of its {@link Findings} that is its own.
 *
 * @param drawing null if the result is no tree
 * @param rates null unless the rates are the result
 */
record Account(
    String title,
    List<String> outcome,
    List<String> trust,
    Facts method,
    @Nullable Drawing drawing,
    @Nullable RateResult rates) {}
