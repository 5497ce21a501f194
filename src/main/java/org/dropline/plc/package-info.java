/** The Series 90-30: CPUs, power supplies, slots, memory tables and references. */
@NullMarked
package org.dropline.plc;

import org.jspecify.annotations.NullMarked;
