/** Rules that turn a project into findings. Findings are derived, never stored. */
@NullMarked
package org.dropline.check;

import org.jspecify.annotations.NullMarked;
