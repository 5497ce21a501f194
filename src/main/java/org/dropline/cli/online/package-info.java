/** Commands that talk to a live network. */
@NullMarked
package org.dropline.cli.online;

import org.jspecify.annotations.NullMarked;
