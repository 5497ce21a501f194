/** Heard frames to messages, figures and a scan list. */
@NullMarked
package org.dropline.devicenet.decode;

import org.jspecify.annotations.NullMarked;
