/** The picture of one network: its trunk, its terminators and a card for each node. */
@NullMarked
package org.dropline.ui.network;

import org.jspecify.annotations.NullMarked;
