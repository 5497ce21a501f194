/** What all commands share: the terminal, common options and output files. */
@NullMarked
package org.dropline.cli.shell;

import org.jspecify.annotations.NullMarked;
