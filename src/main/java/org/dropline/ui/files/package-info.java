/** New, open and save, and the recovery of unsaved work. */
@NullMarked
package org.dropline.ui.files;

import org.jspecify.annotations.NullMarked;
