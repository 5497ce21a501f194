/** The record of every frame and serial byte, for finding a fault afterwards. */
@NullMarked
package org.dropline.link.trace;

import org.jspecify.annotations.NullMarked;
