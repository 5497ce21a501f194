package org.dropline.link.adapter;

import java.util.List;
import org.dropline.link.serial.SerialLine;

/** A kind of adapter on a serial port. Any port may be one; its USB identity can make it likely. */
abstract class SerialAdapterKind extends AdapterKind {
  record UsbId(int vendor, int product, String name) {}

  private final List<UsbId> known;

  SerialAdapterKind(String form, String example, String description, List<UsbId> known) {
    super(form, example, description);
    this.known = known;
  }

  @Override
  public final String identity(String port) {
    return SerialLine.identity(port);
  }

  @Override
  public final List<Found> find(List<SerialLine.Port> serialPorts) {
    return serialPorts.stream().map(this::describe).toList();
  }

  private Found describe(SerialLine.Port port) {
    return known.stream()
        .filter(id -> id.vendor == port.usbVendor() && id.product == port.usbProduct())
        .map(id -> new Found(port.name(), id.name + ": " + port.description(), true))
        .findFirst()
        .orElse(new Found(port.name(), port.description(), false));
  }
}
