package org.coppice.cli.report;

import java.util.OptionalDouble;

/** A way to read a column's texts as places on a scale. */
interface Spelling {
  /** What the page's menu calls it. */
  String label();

  /** Empty if the text is not spelt this way. */
  OptionalDouble position(String text);
}
