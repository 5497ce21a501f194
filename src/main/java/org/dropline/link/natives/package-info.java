/** Where the native parts of libraries are unpacked. */
@NullMarked
package org.dropline.link.natives;

import org.jspecify.annotations.NullMarked;
