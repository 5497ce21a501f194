/** The Welcome page, and the guides that lead through a task step by step. */
@NullMarked
package org.dropline.ui.welcome;

import org.jspecify.annotations.NullMarked;
