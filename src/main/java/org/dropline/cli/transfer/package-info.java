/** Commands for INIT files and firmware. */
@NullMarked
package org.dropline.cli.transfer;

import org.jspecify.annotations.NullMarked;
