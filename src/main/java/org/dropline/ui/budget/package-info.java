/** Bars that show how much of a limit is used: bytes, configuration memory and 5 V power. */
@NullMarked
package org.dropline.ui.budget;

import org.jspecify.annotations.NullMarked;
