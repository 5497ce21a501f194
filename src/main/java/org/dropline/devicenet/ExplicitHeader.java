package org.dropline.devicenet;

import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;

/** The first byte of every explicit frame, and the second of a fragment. */
public final class ExplicitHeader {
  public static final int FRAGMENT = 0x80;

  /** The transaction bit, which a server echoes. */
  public static final int XID = 0x40;

  public static final int FIRST = 0;
  public static final int MIDDLE = 1;
  public static final int LAST = 2;
  public static final int ACK = 3;

  /** The most body bytes that a frame carries whole. */
  public static final int UNFRAGMENTED_BYTES = 7;

  private ExplicitHeader() {}

  /** The end of the connection that the CAN identifier does not name; -1 in an empty frame. */
  public static int mac(CanFrame frame) {
    return frame.length() == 0 ? -1 : frame.at(0) & Identifiers.MAX_MAC;
  }

  public static boolean isFragment(CanFrame frame) {
    return frame.length() > 1 && (frame.at(0) & FRAGMENT) != 0;
  }

  /** {@link #FIRST}, {@link #MIDDLE}, {@link #LAST} or {@link #ACK}. */
  public static int fragmentType(CanFrame fragment) {
    return fragment.at(1) >> 6;
  }

  public static int fragmentCount(CanFrame fragment) {
    return fragment.at(1) & 0x3F;
  }

  public static boolean isAck(CanFrame frame) {
    return isFragment(frame) && fragmentType(frame) == ACK;
  }

  /** A whole message in one frame. */
  public static CanFrame frame(int id, int header, byte... body) {
    return new CanFrame(id, LittleEndian.join(new byte[] {(byte) header}, body));
  }
}
