/** The CPU that a simulated plant shows to a PLC link. */
@NullMarked
package org.dropline.module.cpu;

import org.jspecify.annotations.NullMarked;
