/** Wires the objects by hand, then runs a command or the window. */
@NullMarked
package org.dropline.app;

import org.jspecify.annotations.NullMarked;
