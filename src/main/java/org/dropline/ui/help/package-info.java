/** The manual, read from the bundled Markdown pages. */
@NullMarked
package org.dropline.ui.help;

import org.jspecify.annotations.NullMarked;
