/** Everything that touches a port, an adapter or a capture file, in sub-packages. */
@NullMarked
package org.dropline.link;

import org.jspecify.annotations.NullMarked;
