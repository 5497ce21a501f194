/** A document that knows nothing of DeviceNet, and its PDF, HTML and CSV writers. */
@NullMarked
package org.dropline.report.document;

import org.jspecify.annotations.NullMarked;
