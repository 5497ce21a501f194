/** The commands, one class each. Only this package prints. */
@NullMarked
package org.dropline.cli;

import org.jspecify.annotations.NullMarked;
