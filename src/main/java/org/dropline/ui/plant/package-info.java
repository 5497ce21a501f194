/** Dialogs that change the plant as a whole: mapping, signals, snooping, replacing, comparing. */
@NullMarked
package org.dropline.ui.plant;

import org.jspecify.annotations.NullMarked;
