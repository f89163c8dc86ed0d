/** Resamples the sites, and finds how far the replicates' trees support the edges of a tree. */
@NullMarked
package org.coppice.bootstrap;

import org.jspecify.annotations.NullMarked;
