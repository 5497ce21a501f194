/** What Windows needs that Java does not give: the true command line, the console, device names. */
@NullMarked
package org.dropline.support.windows;

import org.jspecify.annotations.NullMarked;
