/** Work on live equipment through a link: download, upload, flash, browse and commission. */
@NullMarked
package org.dropline.online;

import org.jspecify.annotations.NullMarked;
