/** The text of an EDS file as sections, entries and fields, with located warnings. */
@NullMarked
package org.dropline.eds.syntax;

import org.jspecify.annotations.NullMarked;
