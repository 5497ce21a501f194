package org.dropline.devicenet.client;

import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** A slave belongs to a master, and what was asked would have disturbed that. */
public final class OwnedException extends RefusedException {
  private OwnedException(int node, String why) {
    super("Node " + Numbers.twoDigits(node) + " " + why);
  }

  /** A Group 2 Only slave whose master does not relay messages for it. */
  static OwnedException unreachable(int node) {
    return new OwnedException(
        node,
        "belongs to a master that does not pass messages on to it, and Dropline never takes a slave"
            + " from its master. Disconnect that master, or take the node out of its scan list.");
  }

  static OwnedException ioInUse(int node) {
    return new OwnedException(
        node,
        "has a master, or does not confirm that it has none. Dropline does not use its I/O"
            + " connections. Disconnect the master, or take the node out of its scan list.");
  }

  static OwnedException alreadyAllocated(int node) {
    return new OwnedException(
        node,
        "is in use by a master or a tool. If Dropline was stopped while it used the node, wait 10"
            + " seconds and try again.");
  }
}
