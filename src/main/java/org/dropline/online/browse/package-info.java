/** Finding, comparing and commissioning live nodes. */
@NullMarked
package org.dropline.online.browse;

import org.jspecify.annotations.NullMarked;
