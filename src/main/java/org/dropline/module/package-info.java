/** The soft module, which loads an INIT file and runs its network, and simulated slaves. */
@NullMarked
package org.dropline.module;

import org.jspecify.annotations.NullMarked;
