/** The Ladder blocks and Explain tabs. */
@NullMarked
package org.dropline.ui.ladder;

import org.jspecify.annotations.NullMarked;
