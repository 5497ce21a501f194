/** Commands that read a PLC's CPU. */
@NullMarked
package org.dropline.cli.plc;

import org.jspecify.annotations.NullMarked;
