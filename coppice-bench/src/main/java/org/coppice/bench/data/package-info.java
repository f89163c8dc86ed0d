/** The simulated data that the benchmarks run on. */
@NullMarked
package org.coppice.bench.data;

import org.jspecify.annotations.NullMarked;
