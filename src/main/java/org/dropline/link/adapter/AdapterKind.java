package org.dropline.link.adapter;

import java.util.List;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.SerialLine;

/** One kind of CAN adapter: how users write it, how it is found, and how it is opened. */
public abstract class AdapterKind {
  /**
   * An adapter that may be attached.
   *
   * @param recognized false for a serial port that could lead to anything
   */
  public record Found(String address, String description, boolean recognized) {}

  /** Opens a serial port in a way that the trace sees. */
  @FunctionalInterface
  public interface SerialPorts {
    SerialLine open(String port, int bitRate);
  }

  private final String form;
  private final String example;
  private final String description;

  /** Such as "slcan:PORT", "slcan:COM3" and "An SLCAN adapter". */
  protected AdapterKind(String form, String example, String description) {
    this.form = form;
    this.example = example;
    this.description = description;
  }

  public final String form() {
    return form;
  }

  public final String example() {
    return example;
  }

  public final String description() {
    return description;
  }

  /**
   * One spelling for all the addresses that mean the same adapter. Throws {@code BadInputException}
   * for text that is no address of this kind.
   */
  public String identity(String address) {
    return address;
  }

  /** Looks without opening anything. Throws {@code LinkException} where a driver is missing. */
  public List<Found> find(List<SerialLine.Port> serialPorts) {
    return List.of();
  }

  /** Takes the adapter, and leaves it off the bus. */
  public abstract CanLink open(String address, SerialPorts ports);
}
