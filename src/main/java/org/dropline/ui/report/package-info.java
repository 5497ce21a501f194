/** The report and the entry sheet in the window: preview, save and print; and the exports. */
@NullMarked
package org.dropline.ui.report;

import org.jspecify.annotations.NullMarked;
