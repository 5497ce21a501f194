/** The arithmetic of the wire: cable length, power and time. */
@NullMarked
package org.dropline.media;

import org.jspecify.annotations.NullMarked;
