/** The Locate tab: where each area really lies in the PLC. */
@NullMarked
package org.dropline.ui.locate;

import org.jspecify.annotations.NullMarked;
