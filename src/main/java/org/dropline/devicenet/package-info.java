/** The DeviceNet protocol: identifiers, fragments, going online, and explicit and I/O messages. */
@NullMarked
package org.dropline.devicenet;

import org.jspecify.annotations.NullMarked;
