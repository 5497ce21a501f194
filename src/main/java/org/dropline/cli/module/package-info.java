/** The command that runs the soft module. */
@NullMarked
package org.dropline.cli.module;

import org.jspecify.annotations.NullMarked;
