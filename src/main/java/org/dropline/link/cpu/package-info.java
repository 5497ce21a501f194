/** Reading a Series 90-30 CPU over SRTP and SNP, and answering such reads. Nothing here writes. */
@NullMarked
package org.dropline.link.cpu;

import org.jspecify.annotations.NullMarked;
