/** The scan list as one table: sorted, edited in place, and exchanged with a spreadsheet. */
@NullMarked
package org.dropline.ui.scanlist;

import org.jspecify.annotations.NullMarked;
