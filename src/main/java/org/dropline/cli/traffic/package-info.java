/** Commands that listen, or read captures. */
@NullMarked
package org.dropline.cli.traffic;

import org.jspecify.annotations.NullMarked;
