/** One class for each kind of CAN adapter. */
@NullMarked
package org.dropline.link.adapter;

import org.jspecify.annotations.NullMarked;
