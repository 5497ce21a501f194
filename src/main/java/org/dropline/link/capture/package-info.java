/** Files of recorded CAN frames. */
@NullMarked
package org.dropline.link.capture;

import org.jspecify.annotations.NullMarked;
