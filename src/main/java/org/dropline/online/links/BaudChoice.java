package org.dropline.online.links;

import org.dropline.cip.Baud;
import org.jspecify.annotations.Nullable;

/**
 * What a job knows about the baud rate. The rate is tried first, and used on a silent bus.
 *
 * @param stated true when the user or the project named it. A job that would send then stops if the
 *     bus runs at another rate
 */
public record BaudChoice(Baud baud, boolean stated) {
  /** Whatever is heard, or else the rate of a new device. */
  public static final BaudChoice ANY = new BaudChoice(Baud.K125, false);

  /** The user's rate, or else the project's, or else any. */
  public static BaudChoice of(@Nullable Baud chosen, @Nullable Baud projects) {
    Baud known = chosen == null ? projects : chosen;
    return known == null ? ANY : exactly(known);
  }

  public static BaudChoice exactly(Baud baud) {
    return new BaudChoice(baud, true);
  }
}
