/** Imports the variable list of a PLC program. */
@NullMarked
package org.dropline.mapping.variables;

import org.jspecify.annotations.NullMarked;
