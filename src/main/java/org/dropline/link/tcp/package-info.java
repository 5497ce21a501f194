/** The TCP connection under SRTP and socketcand. */
@NullMarked
package org.dropline.link.tcp;

import org.jspecify.annotations.NullMarked;
