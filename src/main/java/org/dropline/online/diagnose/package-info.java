/** Feeds a diagnosis from a capture, an adapter or a PLC, and keeps the frames that show it. */
@NullMarked
package org.dropline.online.diagnose;

import org.jspecify.annotations.NullMarked;
