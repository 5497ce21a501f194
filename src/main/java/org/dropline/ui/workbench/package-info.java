/** What every pane shares: the open project, the selection, dialogs, tasks and settings. */
@NullMarked
package org.dropline.ui.workbench;

import org.jspecify.annotations.NullMarked;
