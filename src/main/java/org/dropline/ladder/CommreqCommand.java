package org.dropline.ladder;

import org.dropline.support.BadInputException;

/** The nine COMMREQs of GE's DeviceNet modules. */
public enum CommreqCommand {
  SEND_DEVICE("Send Device Explicit", 10),
  RECEIVE_SERVER("Receive Server Explicit", 15),
  SEND_SERVER("Send Server Explicit", 0),
  DEVICE_STATUS("Get Detailed Device Status", 18),
  SERVER_STATUS("Get Detailed Server Status", 18),
  STATUS_INFO("Get Status Information", 16),
  SEND_DEVICE_EXTENDED("Send Device Explicit Extended", 10),
  SEND_SERVER_EXTENDED("Send Server Explicit Extended", 0),
  MODULE_HEADER("Read Module Header", 130);

  private final String title;
  private final int leastReplyBytes;

  CommreqCommand(String title, int leastReplyBytes) {
    this.title = title;
    this.leastReplyBytes = leastReplyBytes;
  }

  public static CommreqCommand ofCode(int code) {
    if (code < 1 || code > values().length) {
      throw new BadInputException(code + " is not a DeviceNet COMMREQ. Use command 1 to 9.");
    }
    return values()[code - 1];
  }

  public int code() {
    return ordinal() + 1;
  }

  /** The module ignores a command whose reply area is smaller. */
  public int leastReplyBytes() {
    return leastReplyBytes;
  }

  public boolean hasReply() {
    return leastReplyBytes > 0;
  }

  /** Sends a request to a slave. */
  public boolean asksSlave() {
    return this == SEND_DEVICE || this == SEND_DEVICE_EXTENDED;
  }

  /** Sends the program's answer to another node's request. */
  public boolean answersClient() {
    return this == SEND_SERVER || this == SEND_SERVER_EXTENDED;
  }

  /** Keeps its data apart from the command block. */
  public boolean extended() {
    return this == SEND_DEVICE_EXTENDED || this == SEND_SERVER_EXTENDED;
  }

  /** Needs a master, and names one of its slaves. */
  public boolean namesSlave() {
    return asksSlave() || this == DEVICE_STATUS;
  }

  /** Needs a module that is the slave of some master. */
  public boolean needsServer() {
    return answersClient() || this == RECEIVE_SERVER || this == SERVER_STATUS;
  }

  @Override
  public String toString() {
    return "COMMREQ " + code() + ", " + title;
  }
}
