/** Commands for ladder blocks and status values. */
@NullMarked
package org.dropline.cli.ladder;

import org.jspecify.annotations.NullMarked;
