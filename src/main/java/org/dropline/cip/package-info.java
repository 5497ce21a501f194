/** The vocabulary of CIP: identity, connection types, data types, paths and status codes. */
@NullMarked
package org.dropline.cip;

import org.jspecify.annotations.NullMarked;
