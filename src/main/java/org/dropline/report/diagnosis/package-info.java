/** A diagnosis as a report for the next shift, and the drawing of its timeline. */
@NullMarked
package org.dropline.report.diagnosis;

import org.jspecify.annotations.NullMarked;
