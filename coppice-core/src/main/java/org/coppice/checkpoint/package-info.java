/** Saves a run as it goes, in the format of docs/reference/checkpoints.md. */
@NullMarked
package org.coppice.checkpoint;

import org.jspecify.annotations.NullMarked;
