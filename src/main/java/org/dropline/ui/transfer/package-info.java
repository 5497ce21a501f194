/** The dialogs that download, verify, upload and flash, and the INIT file's menu items. */
@NullMarked
package org.dropline.ui.transfer;

import org.jspecify.annotations.NullMarked;
