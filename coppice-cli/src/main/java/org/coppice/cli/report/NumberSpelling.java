package org.coppice.cli.report;

import java.text.Normalizer;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to read a number such as 1,234. One with leading zeros is a code, and no number. */
enum NumberSpelling implements Spelling {
  POINT("Numbers, decimal point", '.', ','),
  COMMA("Numbers, decimal comma", ',', '.');

  private static final Pattern UNITS = Pattern.compile("^\\p{Sc} ?| ?[%°\\p{Sc}]$");

  /** Spreadsheets can write -3 as (3) or 3-. */
  private static final Pattern ACCOUNTING = Pattern.compile("^\\((.+)\\)$|^(.+)-$");

  private final String label;
  private final Pattern pattern;

  NumberSpelling(String label, char decimal, char grouping) {
    this.label = label;
    pattern =
        Pattern.compile(
            "([-+]?)(0|[1-9]\\d*|[1-9]\\d{0,2}(?:[%c '’]\\d{3})+|)(?:[%c](\\d+))?([eE][-+]?\\d+)?"
                .formatted(grouping, decimal));
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public OptionalDouble position(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    String signed = ACCOUNTING.matcher(UNITS.matcher(plain).replaceAll("")).replaceAll("-$1$2");
    Matcher parts = pattern.matcher(signed);
    if (!parts.matches() || (parts.group(2).isEmpty() && parts.group(3) == null)) {
      return OptionalDouble.empty();
    }
    double value =
        Double.parseDouble(
            parts.group(1)
                + parts.group(2).replaceAll("\\D", "")
                + "."
                + (parts.group(3) == null ? "0" : parts.group(3))
                + (parts.group(4) == null ? "" : parts.group(4)));
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
