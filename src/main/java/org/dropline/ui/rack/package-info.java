/** The picture of the PLC's racks: power supplies, slots and modules. */
@NullMarked
package org.dropline.ui.rack;

import org.jspecify.annotations.NullMarked;
