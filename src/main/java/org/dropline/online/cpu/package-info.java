/** What a PLC's CPU says of a project: its state, slaves, I/O and faults. Nothing here writes. */
@NullMarked
package org.dropline.online.cpu;

import org.jspecify.annotations.NullMarked;
