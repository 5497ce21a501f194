/** CAN frames, ports and the loop that protocol code runs on. */
@NullMarked
package org.dropline.link.can;

import org.jspecify.annotations.NullMarked;
