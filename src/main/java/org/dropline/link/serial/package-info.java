/** Serial lines, and Xmodem over them. */
@NullMarked
package org.dropline.link.serial;

import org.jspecify.annotations.NullMarked;
