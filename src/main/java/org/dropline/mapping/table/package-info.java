/** Reads tables as people save them: CSV, TSV and Excel workbooks. */
@NullMarked
package org.dropline.mapping.table;

import org.jspecify.annotations.NullMarked;
