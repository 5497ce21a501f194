/** Single explicit messages, and panels for known devices. */
@NullMarked
package org.dropline.online.console;

import org.jspecify.annotations.NullMarked;
