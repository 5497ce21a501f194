package org.dropline.devicenet;

import org.dropline.support.BadInputException;

/** How DeviceNet packs a group, a message ID and a MAC ID into a CAN identifier. */
public final class Identifiers {
  public static final int MAX_MAC = 63;

  // Group 1 message IDs of the Predefined Master/Slave Connection Set, all sent by the slave.
  public static final int MULTICAST_POLL_RESPONSE = 12;
  public static final int SLAVE_COS = 13;
  public static final int STROBE_RESPONSE = 14;
  public static final int POLL_RESPONSE = 15;

  // Group 2 message IDs. The identifier holds the slave's MAC ID, except in a strobe command.
  public static final int STROBE_COMMAND = 0;

  public static final int COS_ACK = 2;
  public static final int EXPLICIT_RESPONSE = 3;
  public static final int EXPLICIT_REQUEST = 4;
  public static final int POLL_COMMAND = 5;
  public static final int UNCONNECTED_REQUEST = 6;
  public static final int DUPLICATE_MAC = 7;

  // Group 3 message IDs. 0 to 4 belong to connections.
  public static final int UCMM_RESPONSE = 5;
  public static final int UCMM_REQUEST = 6;

  private Identifiers() {}

  public static int group1(int messageId, int mac) {
    return messageId << 6 | mac;
  }

  public static int group2(int messageId, int mac) {
    return 0x400 | mac << 3 | messageId;
  }

  public static int group3(int messageId, int mac) {
    return 0x600 | messageId << 6 | mac;
  }

  /** 1 to 4, or 0 for the identifiers that DeviceNet forbids. */
  public static int group(int id) {
    if (id < 0x600) {
      return id < 0x400 ? 1 : 2;
    }
    if (id < 0x7C0) {
      return 3;
    }
    return id < 0x7F0 ? 4 : 0;
  }

  public static int messageId(int id) {
    return switch (group(id)) {
      case 1 -> id >> 6;
      case 2 -> id & 7;
      case 3 -> id >> 6 & 7;
      default -> id & 0x3F;
    };
  }

  /** The MAC ID in an identifier, or -1 outside groups 1 to 3. */
  public static int mac(int id) {
    return switch (group(id)) {
      case 1, 3 -> id & MAX_MAC;
      case 2 -> id >> 3 & MAX_MAC;
      default -> -1;
    };
  }

  /** Returns a MAC ID that a user gave, or refuses it. */
  public static int requireMac(int mac) {
    if (mac < 0 || mac > MAX_MAC) {
      throw new BadInputException(mac + " is not a MAC ID. Use 0 to 63.");
    }
    return mac;
  }
}
