/** The open project with its undo history, the selection, and the marks on its nodes. */
@NullMarked
package org.dropline.ui.document;

import org.jspecify.annotations.NullMarked;
