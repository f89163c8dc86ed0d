package org.coppice.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.coppice.data.InputException;

/**
 * How a finished tree is presented.
 *
 * @param binary whether edges that no site supports are kept
 * @param outgroup the taxa to root on, if any
 */
public record TreeForm(boolean binary, List<String> outgroup, boolean midpoint) {
  /** Unrooted, with polytomies. */
  public static final TreeForm DEFAULT = new TreeForm(false, List.of(), false);

  /** Refuses two roots. */
  public TreeForm {
    if (midpoint && !outgroup.isEmpty()) {
      throw new InputException("A tree has one root. Choose --outgroup or --midpoint, not both.");
    }
  }

  /** With each name of the outgroup split at its commas, unless it is itself one of these taxa. */
  TreeForm among(List<String> taxa) {
    List<String> names =
        outgroup.stream()
            .flatMap(
                name ->
                    !name.contains(",") || taxa.contains(name)
                        ? Stream.of(name)
                        : Stream.of(name.split(",", -1)))
            .toList();
    return new TreeForm(binary, names, midpoint);
  }
}
