/** The PLC tab: what the PLC's CPU says of the project. */
@NullMarked
package org.dropline.ui.plc;

import org.jspecify.annotations.NullMarked;
