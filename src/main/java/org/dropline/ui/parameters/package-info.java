/** The editor of a slave's parameters, built from its EDS file. */
@NullMarked
package org.dropline.ui.parameters;

import org.jspecify.annotations.NullMarked;
