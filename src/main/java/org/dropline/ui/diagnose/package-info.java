/** The Findings tab: what is wrong with the network, its timeline, and the flight recorder. */
@NullMarked
package org.dropline.ui.diagnose;

import org.jspecify.annotations.NullMarked;
