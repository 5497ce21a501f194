package org.dropline.module.host;

import java.util.Optional;
import org.dropline.link.simulated.SimulatedBus;

/** A port that may lead to a bus in this process. */
public interface SimulatedLink {
  /** That bus, where simulated nodes can have ports of their own. Empty on a real adapter. */
  Optional<SimulatedBus> simulatedBus();
}
