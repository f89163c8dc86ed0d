package org.coppice.pipeline;

import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of the bootstrap, and of the labels.
 *
 * @param replicates 0 for no bootstrap
 * @param named the labels that the user named, if any
 * @param isReplicate whether the request is itself that of one replicate
 */
public record BootstrapChoice(int replicates, @Nullable LabelKind named, boolean isReplicate) {
  /** No bootstrap, and the method's own labels. */
  public static final BootstrapChoice NONE = new BootstrapChoice(0, null, false);

  static final BootstrapChoice REPLICATE = new BootstrapChoice(0, null, true);

  /** Far more than any analysis needs, so that a slip of the hand does not exhaust the memory. */
  private static final int MOST_REPLICATES = 1_000_000;

  /** Refuses labels that have no replicates to come from. */
  public BootstrapChoice {
    if (replicates < 0 || replicates > MOST_REPLICATES) {
      throw new InputException(
          "--bootstrap takes a number of replicates up to a million, such as 100, and got %s."
              .formatted(replicates));
    }
    if (replicates == 0 && named != null && named != LabelKind.PROBABILITY) {
      throw new InputException(
          "--support " + named.label() + " needs replicates. Add --bootstrap 100.");
    }
  }

  boolean isWanted() {
    return replicates > 0;
  }

  LabelKind labels() {
    LabelKind usual = isWanted() ? LabelKind.BOOTSTRAP : LabelKind.PROBABILITY;
    return named == null ? usual : named;
  }

  void requireFit(Dataset data, Algorithm method, SearchChoice search) {
    if (named != null && !search.support()) {
      throw new InputException("Choose --support or --no-support, not both.");
    }
    if (named == LabelKind.PROBABILITY && method != Algorithm.ML) {
      throw new InputException(
          "--support probability applies only to --method ml. For other methods, use --bootstrap 100.");
    }
    if (isWanted() && !(data instanceof Alignment)) {
      throw new InputException(
          "--bootstrap resamples sites, and a distance matrix has none. Give the alignment.");
    }
  }

  /** The labels change no step, so one checkpoint serves for every kind. */
  void describe(RunIdentity identity) {
    identity.add("--bootstrap", isWanted() ? replicates : null);
  }
}
