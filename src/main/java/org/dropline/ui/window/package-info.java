/** The frame of the window: menus, toolbar, tabs and status bar around the features' panes. */
@NullMarked
package org.dropline.ui.window;

import org.jspecify.annotations.NullMarked;
