/** The PLC memory that the soft module reads and writes. */
@NullMarked
package org.dropline.module.memory;

import org.jspecify.annotations.NullMarked;
