package org.dropline.link.cpu;

import java.time.Duration;
import org.dropline.support.LinkException;

/** A way to a CPU's mailbox, for one thread at a time. A failure is a {@link LinkException}. */
interface CpuLink extends AutoCloseable {
  /** Sends the request, and returns the next mailbox that arrives. */
  Mailbox exchange(Request request, int sequence);

  /** How long to leave the CPU to others after an exchange that took so long. */
  Duration rest(Duration exchange);

  /** About how long a read of so many bytes takes, the rest after it included. */
  Duration readTime(int bytes);

  /** Called about once a second while no request is under way. */
  default void idle() {}

  /** May be called from any thread, and ends an exchange that is under way. */
  @Override
  void close();
}
