/** The commands that find faults: diagnose and record. */
@NullMarked
package org.dropline.cli.diagnose;

import org.jspecify.annotations.NullMarked;
