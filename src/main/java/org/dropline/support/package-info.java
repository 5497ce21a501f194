/** What every package needs: failures worded for users, safe files, numbers and progress. */
@NullMarked
package org.dropline.support;

import org.jspecify.annotations.NullMarked;
