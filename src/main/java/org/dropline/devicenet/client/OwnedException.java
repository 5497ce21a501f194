package org.dropline.devicenet.client;

import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** A Group 2 Only slave belongs to a master that does not relay messages for it. */
public final class OwnedException extends RefusedException {
  OwnedException(int node) {
    super(
        "Node "
            + Numbers.twoDigits(node)
            + " belongs to a master that does not pass messages on to it, and Dropline never takes"
            + " a slave from its master. Stop that master, or take the node out of its scan list.");
  }
}
