/** The states of a tree's inner nodes, by marginal reconstruction. */
@NullMarked
package org.coppice.ancestors;

import org.jspecify.annotations.NullMarked;
