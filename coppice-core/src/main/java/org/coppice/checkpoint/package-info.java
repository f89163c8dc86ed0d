/** Saves a run as it goes, in the format of docs/developers/checkpoint-format.md. */
@NullMarked
package org.coppice.checkpoint;

import org.jspecify.annotations.NullMarked;
