/** The memory map: each PLC table as a strip, with its data areas drawn to scale. */
@NullMarked
package org.dropline.ui.memory;

import org.jspecify.annotations.NullMarked;
