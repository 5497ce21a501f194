/** The Problems and Log tabs. */
@NullMarked
package org.dropline.ui.problems;

import org.jspecify.annotations.NullMarked;
