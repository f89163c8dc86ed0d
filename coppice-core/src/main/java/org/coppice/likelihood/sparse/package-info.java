/**
 * The likelihood of close genomes, at a cost that follows their differences from a consensus. The
 * method is in docs/methods/genomes.md.
 */
@NullMarked
package org.coppice.likelihood.sparse;

import org.jspecify.annotations.NullMarked;
