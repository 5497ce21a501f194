/** The pieces that the network, rack and memory pictures and the scan list share. */
@NullMarked
package org.dropline.ui.picture;

import org.jspecify.annotations.NullMarked;
