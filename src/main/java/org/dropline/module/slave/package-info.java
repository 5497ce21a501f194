/** Simulated slaves and their faults. */
@NullMarked
package org.dropline.module.slave;

import org.jspecify.annotations.NullMarked;
