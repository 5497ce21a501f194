/** What Windows needs that Java does not give: the true command line and the console. */
@NullMarked
package org.dropline.support.windows;

import org.jspecify.annotations.NullMarked;
