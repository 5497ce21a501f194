/** The asking side of explicit messaging. */
@NullMarked
package org.dropline.devicenet.client;

import org.jspecify.annotations.NullMarked;
