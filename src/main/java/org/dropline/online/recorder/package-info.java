/** The flight recorder: listens for days, and saves the traffic around each event. */
@NullMarked
package org.dropline.online.recorder;

import org.jspecify.annotations.NullMarked;
