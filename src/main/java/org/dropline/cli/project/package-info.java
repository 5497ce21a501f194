/** Commands that make, edit and check a project. */
@NullMarked
package org.dropline.cli.project;

import org.jspecify.annotations.NullMarked;
