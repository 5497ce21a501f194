/** What a diagnosis says: its findings, its notes and its timeline. */
@NullMarked
package org.dropline.diagnosis.result;

import org.jspecify.annotations.NullMarked;
