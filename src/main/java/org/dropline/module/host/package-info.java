/** Puts the soft module and simulated slaves on a link. */
@NullMarked
package org.dropline.module.host;

import org.jspecify.annotations.NullMarked;
