/** Names of links, and opening them. */
@NullMarked
package org.dropline.online.links;

import org.jspecify.annotations.NullMarked;
