/** Many inputs in one run: side by side, into one folder, and resumable. */
@NullMarked
package org.coppice.pipeline.batch;

import org.jspecify.annotations.NullMarked;
