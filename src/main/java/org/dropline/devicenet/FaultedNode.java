package org.dropline.devicenet;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.support.BadInputException;

/**
 * A node that failed its duplicate MAC ID check, with the frames of the Offline Connection Set that
 * reach it. It has no address, so its vendor and serial number name it.
 */
public record FaultedNode(int vendorId, long serialNumber) {
  public static final int RESPONSE_ID = 0x7EC;
  public static final int REQUEST_ID = 0x7ED;
  public static final int OWNERSHIP_RESPONSE_ID = 0x7EE;
  public static final int OWNERSHIP_REQUEST_ID = 0x7EF;

  public static final int CLAIM = 0x4B;
  public static final int WHO = 0x4B;
  public static final int IDENTIFY = 0x4C;
  public static final int CHANGE_MAC = 0x4D;

  /** A node waits this long for each unit of the byte that a Who request chooses. */
  public static final Duration WHO_STEP = Duration.ofMillis(50);

  private static final int ANY_MAC = 0x3F;
  private static final int WHO_RESPONSE_BYTES = 7;

  public FaultedNode {
    if (vendorId < 0 || vendorId > 0xFFFF) {
      throw new BadInputException(vendorId + " is not a vendor ID. Use 0 to 65,535.");
    }
    if (serialNumber < 0 || serialNumber > 0xFFFF_FFFFL) {
      throw new BadInputException(serialNumber + " is not a serial number. Use 0 to 0xFFFFFFFF.");
    }
  }

  public static CanFrame who(int byteOffset) {
    return new CanFrame(REQUEST_ID, new byte[] {ANY_MAC, WHO, (byte) byteOffset});
  }

  public static Optional<FaultedNode> ofWhoResponse(CanFrame frame) {
    return frame.id() == RESPONSE_ID && frame.length() == WHO_RESPONSE_BYTES
        ? Optional.of(at(frame, 1))
        : Optional.empty();
  }

  /** The vendor and serial number that start at a byte of a frame. */
  public static FaultedNode at(CanFrame frame, int from) {
    return new FaultedNode(
        LittleEndian.uint(frame.data(), from), LittleEndian.read(frame.data(), from + 2, 4));
  }

  public CanFrame whoResponse() {
    return frame(RESPONSE_ID, (byte) 0);
  }

  /** The node answers, and flashes its network LED. */
  public CanFrame identify() {
    return frame(REQUEST_ID, (byte) ANY_MAC, (byte) IDENTIFY);
  }

  public CanFrame changeMac(int mac) {
    return frame(REQUEST_ID, (byte) mac, (byte) CHANGE_MAC);
  }

  /** The given bytes, then the vendor and serial number. */
  public CanFrame frame(int id, byte... head) {
    return new CanFrame(
        id,
        LittleEndian.join(
            head, LittleEndian.bytes(vendorId, 2), LittleEndian.bytes(serialNumber, 4)));
  }

  /** As labels print it, "0x00512532". */
  public String serialText() {
    return String.format(Locale.ROOT, "0x%08X", serialNumber);
  }

  @Override
  public String toString() {
    return "vendor " + vendorId + ", serial number " + serialText();
  }
}
