/** Commands that write reports and exports. */
@NullMarked
package org.dropline.cli.report;

import org.jspecify.annotations.NullMarked;
