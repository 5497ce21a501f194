/** A CAN bus with no hardware, in real or virtual time. */
@NullMarked
package org.dropline.link.simulated;

import org.jspecify.annotations.NullMarked;
