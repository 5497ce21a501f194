/** The settings of the selected PLC, module or slave. */
@NullMarked
package org.dropline.ui.inspector;

import org.jspecify.annotations.NullMarked;
