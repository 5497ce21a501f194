/** What the user does to nodes: add, cut, paste, rename, move, delete and go to. */
@NullMarked
package org.dropline.ui.editing;

import org.jspecify.annotations.NullMarked;
