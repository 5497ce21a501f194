/** The editor of a slave's parameters, built from its data sheet. */
@NullMarked
package org.dropline.ui.parameters;

import org.jspecify.annotations.NullMarked;
