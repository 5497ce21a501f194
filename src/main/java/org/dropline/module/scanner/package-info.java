/** The soft module's master: it connects to slaves and exchanges their I/O. */
@NullMarked
package org.dropline.module.scanner;

import org.jspecify.annotations.NullMarked;
