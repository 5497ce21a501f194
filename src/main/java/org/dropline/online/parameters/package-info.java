/** Reading and writing a live device's parameters, and replacing a device. */
@NullMarked
package org.dropline.online.parameters;

import org.jspecify.annotations.NullMarked;
