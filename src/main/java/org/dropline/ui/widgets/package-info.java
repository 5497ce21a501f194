/** The small controls and actions that all panes are built from. */
@NullMarked
package org.dropline.ui.widgets;

import org.jspecify.annotations.NullMarked;
