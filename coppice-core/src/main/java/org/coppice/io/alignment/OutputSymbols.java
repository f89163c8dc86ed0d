package org.coppice.io.alignment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;

/** How each of an alphabet's codes is written in a format that has one symbol a state. */
public final class OutputSymbols {
  /** What no format gives a meaning of its own, in the order in which it stands in for a state. */
  private static final String SAFE =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&@^_|";

  private static final int CHUNK = 1 << 16;

  private final String[] symbols;
  private final int stateCount;

  /**
   * @param hasSets whether the format is NEXUS, with {01} for a polymorphism and with punctuation
   * @param losses hears of whatever the format cannot hold as it is
   */
  public OutputSymbols(Alphabet alphabet, boolean hasSets, Consumer<String> losses) {
    stateCount = alphabet.stateCount();
    symbols = new String[alphabet.codeCount()];
    boolean mixed = mixesKinds(alphabet);
    Arrays.setAll(
        symbols,
        code ->
            mixed
                ? alphabet.symbol(code).replaceFirst("^(dna|protein):", "")
                : alphabet.symbol(code));
    standInForStates(alphabet, hasSets, losses);
    boolean lostSet = false;
    for (int code = stateCount; code < symbols.length; code++) {
      if (symbols[code].length() > 1) {
        String members =
            Arrays.stream(alphabet.states(code))
                .mapToObj(state -> symbols[state])
                .collect(Collectors.joining());
        symbols[code] = hasSets ? "{" + members + "}" : unknown(alphabet);
        lostSet |= !hasSets;
      }
    }
    if (lostSet) {
      losses.accept("The format has no polymorphisms, so they become unknown. NEXUS keeps them.");
    }
  }

  /**
   * Whether this is the alphabet of partitions of different kinds, whose symbols name their kind.
   */
  public static boolean mixesKinds(Alphabet alphabet) {
    return alphabet.code("dna:A") >= 0 || alphabet.code("protein:A") >= 0;
  }

  /** The usual symbol for "any state". */
  public static String unknown(Alphabet alphabet) {
    return switch (alphabet.kind()) {
      case DNA -> "N";
      case PROTEIN -> "X";
      case BINARY, CHARACTERS -> "?";
    };
  }

  private void standInForStates(Alphabet alphabet, boolean hasSets, Consumer<String> losses) {
    List<String> changes = new ArrayList<>();
    int spare = 0;
    for (int state = 0; state < stateCount; state++) {
      String own = symbols[state];
      if (own.length() != 1 || (hasSets ? !SAFE.contains(own) : !own.matches("[!-~&&[^>;.~]]"))) {
        // Numbers above 9 go on with letters, so that 10 is A even where no state is 9.
        spare = Math.max(spare, stateCount < SAFE.length() - 10 ? 10 : 0);
        while (spare < SAFE.length() && alphabet.code(SAFE.substring(spare, spare + 1)) >= 0) {
          spare++;
        }
        if (spare >= SAFE.length()) {
          throw new InputException(
              "The data have %s states, and the format has symbols for %s."
                  .formatted(stateCount, SAFE.length()));
        }
        symbols[state] = SAFE.substring(spare, ++spare);
        changes.add(own + " as " + symbols[state]);
      }
    }
    if (!changes.isEmpty()) {
      losses.accept(
          "The format needs one plain symbol a state, so it has "
              + String.join(", ", changes)
              + ".");
    }
  }

  /** The symbols of the states, in their order. */
  public String states() {
    return String.join("", Arrays.asList(symbols).subList(0, stateCount));
  }

  /** Writes one taxon's row, and a line ending. */
  public void writeRow(Alignment alignment, int taxon, Appendable out) throws IOException {
    StringBuilder text = new StringBuilder(Math.min(CHUNK, alignment.siteCount()) + 1);
    for (byte code : alignment.row(taxon)) {
      String symbol = symbols[code & 0xff];
      if (symbol.length() == 1) {
        text.append(symbol.charAt(0));
      } else {
        text.append(symbol);
      }
      if (text.length() >= CHUNK) {
        out.append(text);
        text.setLength(0);
      }
    }
    out.append(text.append('\n'));
  }
}
