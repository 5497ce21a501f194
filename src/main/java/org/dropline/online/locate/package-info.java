/** Finds where each slave's data lies in the PLC, by matching the bus against the PLC's tables. */
@NullMarked
package org.dropline.online.locate;

import org.jspecify.annotations.NullMarked;
