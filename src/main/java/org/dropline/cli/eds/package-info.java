/** Commands for EDS files and the catalog. */
@NullMarked
package org.dropline.cli.eds;

import org.jspecify.annotations.NullMarked;
