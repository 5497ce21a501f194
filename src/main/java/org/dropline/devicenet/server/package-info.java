/** The answering side: a node's objects and connections. */
@NullMarked
package org.dropline.devicenet.server;

import org.jspecify.annotations.NullMarked;
