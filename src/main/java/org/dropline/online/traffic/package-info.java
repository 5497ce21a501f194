/** Listening to a live network. */
@NullMarked
package org.dropline.online.traffic;

import org.jspecify.annotations.NullMarked;
