package org.dropline.eds;

import java.util.List;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.jspecify.annotations.Nullable;

/** What a device offers for one connection type: the default data, and every alternative. */
public record IoOffer(
    ConnectionType type,
    @Nullable IoChoice input,
    @Nullable IoChoice output,
    List<IoChoice> inputs,
    List<IoChoice> outputs) {
  /** The default input size as the EDS file writes it, even where the protocol forbids it. */
  public int inputBytes() {
    return input == null ? 0 : input.bytes();
  }

  public int outputBytes() {
    return output == null ? 0 : output.bytes();
  }

  public List<IoChoice> choices(Direction direction) {
    return direction == Direction.INPUT ? inputs : outputs;
  }
}
