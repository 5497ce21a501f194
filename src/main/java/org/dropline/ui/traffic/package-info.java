/** The Traffic tab: decoded frames, bus load, live I/O and the scan list that the traffic shows. */
@NullMarked
package org.dropline.ui.traffic;

import org.jspecify.annotations.NullMarked;
