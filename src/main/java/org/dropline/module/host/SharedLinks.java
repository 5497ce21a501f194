package org.dropline.module.host;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.dropline.link.can.CanPort;

/**
 * The links on which this process runs a soft module. An adapter opens only once, so browsing,
 * downloading and listening join the module there.
 */
public final class SharedLinks {
  /** The name of the window's simulated network. */
  public static final String BUILT_IN = "";

  private static final Map<String, ModuleHost> HOSTS = new ConcurrentHashMap<>();

  private SharedLinks() {}

  /** Returns what ends the offer. */
  public static Runnable offer(String link, ModuleHost host) {
    HOSTS.put(link, host);
    return () -> HOSTS.remove(link, host);
  }

  /** A station beside the soft module, if one runs on that link. It fails when the module ends. */
  public static Optional<CanPort> join(String link) {
    return Optional.ofNullable(HOSTS.get(link)).flatMap(ModuleHost::guest);
  }
}
