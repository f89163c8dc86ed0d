package org.coppice.ancestors;

import java.nio.IntBuffer;

/**
 * A site, as the taxa that do not have its usual state. Sites with the same cells are equal.
 *
 * @param cells each is a taxon, followed by the eight bits of its code
 */
record SiteCells(IntBuffer cells) {
  static int cell(int taxon, int code) {
    return taxon << Byte.SIZE | code;
  }

  int size() {
    return cells.limit();
  }

  int taxon(int index) {
    return cells.get(index) >>> Byte.SIZE;
  }

  int code(int index) {
    return cells.get(index) & 0xff;
  }
}
