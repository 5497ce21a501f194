/** Serial ports, Xmodem, CAN frames and adapters. Only this package touches a port. */
@NullMarked
package org.dropline.link;

import org.jspecify.annotations.NullMarked;
