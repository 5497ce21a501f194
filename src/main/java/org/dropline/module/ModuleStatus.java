package org.dropline.module;

import java.util.List;
import java.util.Optional;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.scanner.Fault;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;

/**
 * The soft module at one moment.
 *
 * @param configuration a project of this one module, or null where it has none
 * @param problem why it is off the bus and cannot run, or empty
 * @param memory a copy of the PLC image
 */
public record ModuleStatus(
    @Nullable Project configuration,
    Mode mode,
    String problem,
    Leds leds,
    Words words,
    List<NodeStatus> nodes,
    List<Fault> faults,
    PlcMemory memory) {
  /** An adapter cannot sense the network's 24 V: {@code power} is off until a frame is heard. */
  public record Leds(Led module, Led network, Led power) {}

  /** The three status words. */
  public record Words(int server, int network, int firmware) {}

  public Optional<NodeStatus> node(int mac) {
    return nodes.stream().filter(node -> node.mac() == mac).findFirst();
  }
}
