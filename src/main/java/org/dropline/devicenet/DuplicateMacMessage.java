package org.dropline.devicenet;

import java.util.Optional;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;

/** A duplicate MAC ID check, or the answer of the node that holds the address. */
public record DuplicateMacMessage(int mac, boolean response, int vendorId, long serialNumber) {
  private static final int LENGTH = 7;

  public static Optional<DuplicateMacMessage> parse(CanFrame frame) {
    int id = frame.id();
    if (Identifiers.group(id) != 2
        || Identifiers.messageId(id) != Identifiers.DUPLICATE_MAC
        || frame.length() < LENGTH) {
      return Optional.empty();
    }
    byte[] data = frame.data();
    return Optional.of(
        new DuplicateMacMessage(
            Identifiers.mac(id),
            data[0] < 0,
            LittleEndian.uint(data, 1),
            LittleEndian.read(data, 3, 4)));
  }

  public CanFrame frame() {
    return new CanFrame(
        Identifiers.group2(Identifiers.DUPLICATE_MAC, mac),
        LittleEndian.join(
            new byte[] {(byte) (response ? 0x80 : 0)},
            LittleEndian.bytes(vendorId, 2),
            LittleEndian.bytes(serialNumber, 4)));
  }
}
