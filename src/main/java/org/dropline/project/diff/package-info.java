/** What differs between two projects. */
@NullMarked
package org.dropline.project.diff;

import org.jspecify.annotations.NullMarked;
