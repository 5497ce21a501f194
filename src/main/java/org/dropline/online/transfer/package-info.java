/** Moving configurations and firmware. */
@NullMarked
package org.dropline.online.transfer;

import org.jspecify.annotations.NullMarked;
