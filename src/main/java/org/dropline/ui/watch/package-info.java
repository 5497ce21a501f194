/** The table of live values and its trend, for the soft module and the PLC alike. */
@NullMarked
package org.dropline.ui.watch;

import org.jspecify.annotations.NullMarked;
