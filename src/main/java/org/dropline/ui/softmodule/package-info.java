/** The soft module in the window: starting it, Run and Stop, its nodes, faults and live I/O. */
@NullMarked
package org.dropline.ui.softmodule;

import org.jspecify.annotations.NullMarked;
