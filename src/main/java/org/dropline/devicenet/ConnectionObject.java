package org.dropline.devicenet;

/** The numbers of the Connection Object, class 5. */
public final class ConnectionObject {
  public static final int EXPLICIT_INSTANCE = 1;

  /** Without a polled connection, this instance consumes the outputs of a COS or cyclic one. */
  public static final int POLL_INSTANCE = 2;

  public static final int STROBE_INSTANCE = 3;
  public static final int COS_INSTANCE = 4;

  public static final int PRODUCED_SIZE = 7;
  public static final int CONSUMED_SIZE = 8;
  public static final int PACKET_RATE = 9;
  public static final int TIMEOUT_ACTION = 12;
  public static final int PRODUCED_PATH = 14;
  public static final int CONSUMED_PATH = 16;
  public static final int INHIBIT_TIME = 17;

  public static final int AUTO_DELETE = 1;

  /** An idle explicit connection stays for as long as an I/O connection is established. */
  public static final int DEFERRED_DELETE = 3;

  /** A connection times out after this many expected packets. */
  public static final int WATCHDOG_PACKETS = 4;

  private ConnectionObject() {}
}
