package org.dropline.devicenet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.link.can.CanFrame;

/**
 * The message that a node sends unasked when its heartbeat interval is set.
 *
 * @param state as attribute 8 of its Identity Object
 * @param faults bit 0 for a device fault, 1 for a user fault, 2 for a system fault
 */
public record Heartbeat(int mac, int state, int faults, int checksum) {
  private static final List<String> FAULTS = List.of("device fault", "user fault", "system fault");

  public static Optional<Heartbeat> parse(CanFrame frame) {
    int mac = Identifiers.mac(frame.id());
    if (frame.length() < 8
        || frame.at(1) != (Services.RESPONSE | Services.HEARTBEAT)
        || ExplicitHeader.isFragment(frame)
        || ExplicitHeader.mac(frame) != mac
        || (frame.id() != id(mac, true) && frame.id() != id(mac, false))
        || LittleEndian.uint(frame.data(), 2) > 1) {
      return Optional.empty();
    }
    return Optional.of(
        new Heartbeat(mac, frame.at(4), frame.at(5) & 7, LittleEndian.uint(frame.data(), 6)));
  }

  private static int id(int mac, boolean ucmm) {
    return ucmm
        ? Identifiers.group3(Identifiers.UCMM_RESPONSE, mac)
        : Identifiers.group2(Identifiers.EXPLICIT_RESPONSE, mac);
  }

  public CanFrame frame(boolean ucmm) {
    byte[] head = {
      (byte) (Services.RESPONSE | Services.HEARTBEAT), 1, 0, (byte) state, (byte) faults
    };
    return ExplicitHeader.frame(
        id(mac, ucmm), mac, LittleEndian.join(head, LittleEndian.bytes(checksum, 2)));
  }

  /** Such as "device fault". */
  public List<String> faultNames() {
    return IntStream.range(0, FAULTS.size())
        .filter(bit -> (faults >> bit & 1) != 0)
        .mapToObj(FAULTS::get)
        .toList();
  }
}
