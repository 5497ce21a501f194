package org.dropline.online.session;

import org.dropline.online.links.LinkName;
import org.jspecify.annotations.Nullable;

/**
 * The session that the window keeps between jobs, to spare each the duplicate MAC ID check. An
 * adapter opens only once, so it gives way when other work wants its link.
 */
public final class ParkedSession {
  private static @Nullable Session parked;

  private ParkedSession() {}

  public static synchronized void park(Session session) {
    parked = session;
  }

  /** Takes a session back into use. False when it has ended meanwhile. */
  public static synchronized boolean resume(Session session) {
    parked = null;
    return session.isOpen();
  }

  public static synchronized void giveWay(LinkName link) {
    if (parked != null && parked.link().equals(link.toString())) {
      parked.close();
      parked = null;
    }
  }
}
