/** Who holds which PLC address, and the edits that give addresses, such as adding a slave. */
@NullMarked
package org.dropline.mapping;

import org.jspecify.annotations.NullMarked;
