/** The locate command. */
@NullMarked
package org.dropline.cli.locate;

import org.jspecify.annotations.NullMarked;
