/** Commands for the CPU, racks and modules. */
@NullMarked
package org.dropline.cli.rack;

import org.jspecify.annotations.NullMarked;
