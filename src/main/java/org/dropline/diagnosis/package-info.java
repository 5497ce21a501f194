/** Follows decoded traffic and the PLC's status, and says what went wrong. */
@NullMarked
package org.dropline.diagnosis;

import org.jspecify.annotations.NullMarked;
