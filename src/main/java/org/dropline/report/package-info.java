/** What the documents of a project say: the report, the entry sheet and the exported lists. */
@NullMarked
package org.dropline.report;

import org.jspecify.annotations.NullMarked;
