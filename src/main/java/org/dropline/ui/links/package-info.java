/** The link's state, the trace, and the support file. */
@NullMarked
package org.dropline.ui.links;

import org.jspecify.annotations.NullMarked;
