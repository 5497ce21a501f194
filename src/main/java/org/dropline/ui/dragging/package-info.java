/** What is dragged, where it can be dropped, and the edit that a drop makes. */
@NullMarked
package org.dropline.ui.dragging;

import org.jspecify.annotations.NullMarked;
