/** Dropline as a node on a live network. */
@NullMarked
package org.dropline.online.session;

import org.jspecify.annotations.NullMarked;
