/** Properties, each declared once for the file, the window, the rules and the report. */
@NullMarked
package org.dropline.project.settings;

import org.jspecify.annotations.NullMarked;
