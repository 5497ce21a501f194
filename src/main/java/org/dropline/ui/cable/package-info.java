/** The Cable and Timing panes. */
@NullMarked
package org.dropline.ui.cable;

import org.jspecify.annotations.NullMarked;
