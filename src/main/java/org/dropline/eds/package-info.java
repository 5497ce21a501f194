/** Reads CIP electronic EDS files into device descriptions, with located warnings. */
@NullMarked
package org.dropline.eds;

import org.jspecify.annotations.NullMarked;
