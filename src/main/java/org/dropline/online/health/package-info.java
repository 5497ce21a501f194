/** What the nodes of a live network say about their own condition. */
@NullMarked
package org.dropline.online.health;

import org.jspecify.annotations.NullMarked;
