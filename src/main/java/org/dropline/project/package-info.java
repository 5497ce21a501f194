/** The immutable project, its plain edits and its file. */
@NullMarked
package org.dropline.project;

import org.jspecify.annotations.NullMarked;
