/** The tree of the PLC, its racks, modules and slaves. */
@NullMarked
package org.dropline.ui.navigator;

import org.jspecify.annotations.NullMarked;
