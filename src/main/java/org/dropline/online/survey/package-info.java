/** Completing a project that was made from a live network, and noting what it still lacks. */
@NullMarked
package org.dropline.online.survey;

import org.jspecify.annotations.NullMarked;
