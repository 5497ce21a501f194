/** The Toolchest: the catalog as a pane to drag from, with import, templates and updates. */
@NullMarked
package org.dropline.ui.toolchest;

import org.jspecify.annotations.NullMarked;
