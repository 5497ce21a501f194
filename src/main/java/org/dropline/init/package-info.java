/** Dropline's own INIT format: one module of a project as bytes, and back. */
@NullMarked
package org.dropline.init;

import org.jspecify.annotations.NullMarked;
