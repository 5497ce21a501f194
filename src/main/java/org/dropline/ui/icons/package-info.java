/** The application's icon and the icons of device types and rack modules. */
@NullMarked
package org.dropline.ui.icons;

import org.jspecify.annotations.NullMarked;
