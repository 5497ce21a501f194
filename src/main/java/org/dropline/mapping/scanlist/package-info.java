/** The scan list as a table: its columns, edits of its cells, and its import. */
@NullMarked
package org.dropline.mapping.scanlist;

import org.jspecify.annotations.NullMarked;
