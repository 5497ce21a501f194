/** Blocks for the PLC program, and the meaning of the status values that it reads. */
@NullMarked
package org.dropline.ladder;

import org.jspecify.annotations.NullMarked;
