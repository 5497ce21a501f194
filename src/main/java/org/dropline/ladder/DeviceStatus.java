package org.dropline.ladder;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.dropline.cip.Direction;

/** What a DNM200 says of its connection to one slave: the status code of COMMREQ 4. */
public enum DeviceStatus {
  NOT_IN_LIST("Not in the scan list"),
  IDLE("Idle, not being scanned"),
  SCANNED("Being scanned"),
  TIMED_OUT("Timed out"),
  UCMM_ERROR("UCMM connection failed"),
  BUSY("Connection set busy"),
  ALLOCATION_ERROR("Connection set not allocated"),
  WRONG_VENDOR("Wrong vendor ID"),
  VENDOR_UNREADABLE("Vendor ID cannot be read"),
  WRONG_DEVICE_TYPE("Wrong device type"),
  DEVICE_TYPE_UNREADABLE("Device type cannot be read"),
  WRONG_PRODUCT_CODE("Wrong product code"),
  PRODUCT_CODE_UNREADABLE("Product code cannot be read"),
  WRONG_INPUT_SIZE_1("Wrong input size on connection 1"),
  INPUT_SIZE_1_UNREADABLE("Input size of connection 1 cannot be read"),
  WRONG_OUTPUT_SIZE_1("Wrong output size on connection 1"),
  OUTPUT_SIZE_1_UNREADABLE("Output size of connection 1 cannot be read"),
  WRONG_INPUT_SIZE_2("Wrong input size on connection 2"),
  INPUT_SIZE_2_UNREADABLE("Input size of connection 2 cannot be read"),
  WRONG_OUTPUT_SIZE_2("Wrong output size on connection 2"),
  OUTPUT_SIZE_2_UNREADABLE("Output size of connection 2 cannot be read"),
  PACKET_RATE_1_ERROR("Packet rate of connection 1 cannot be set"),
  PACKET_RATE_2_ERROR("Packet rate of connection 2 cannot be set"),
  SYNC_FAULT("Connection set out of step"),
  INHIBIT_ERROR("Production inhibit time cannot be set");

  private final String meaning;

  DeviceStatus(String meaning) {
    this.meaning = meaning;
  }

  /** Empty for the reserved codes, 0x19 and up. */
  public static Optional<DeviceStatus> ofCode(int code) {
    return Arrays.stream(values()).filter(status -> status.code() == code).findFirst();
  }

  /** For connection 1 or 2. */
  public static DeviceStatus wrongSize(int connection, Direction direction) {
    if (direction == Direction.INPUT) {
      return connection == 1 ? WRONG_INPUT_SIZE_1 : WRONG_INPUT_SIZE_2;
    }
    return connection == 1 ? WRONG_OUTPUT_SIZE_1 : WRONG_OUTPUT_SIZE_2;
  }

  public static DeviceStatus unreadableSize(int connection, Direction direction) {
    if (direction == Direction.INPUT) {
      return connection == 1 ? INPUT_SIZE_1_UNREADABLE : INPUT_SIZE_2_UNREADABLE;
    }
    return connection == 1 ? OUTPUT_SIZE_1_UNREADABLE : OUTPUT_SIZE_2_UNREADABLE;
  }

  public static DeviceStatus packetRateError(int connection) {
    return connection == 1 ? PACKET_RATE_1_ERROR : PACKET_RATE_2_ERROR;
  }

  /** The constants stand in the order of their codes. */
  public int code() {
    return ordinal();
  }

  /** "0x0D Wrong input size on connection 1". */
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "0x%02X %s", code(), meaning);
  }
}
