/** Working with a live network: browse, compare, commission, parameters and the console. */
@NullMarked
package org.dropline.ui.online;

import org.jspecify.annotations.NullMarked;
