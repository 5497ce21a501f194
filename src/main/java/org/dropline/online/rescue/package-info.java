/** Help for a device that has no EDS file, and for one that a duplicate MAC ID has shut out. */
@NullMarked
package org.dropline.online.rescue;

import org.jspecify.annotations.NullMarked;
