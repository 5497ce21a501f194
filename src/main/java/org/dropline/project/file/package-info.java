/** Reading and writing the project file. */
@NullMarked
package org.dropline.project.file;

import org.jspecify.annotations.NullMarked;
