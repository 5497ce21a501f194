/** The user's devices and templates: import, search and matching. */
@NullMarked
package org.dropline.catalog;

import org.jspecify.annotations.NullMarked;
