package org.dropline.link.adapter;

import com.sun.jna.Memory;
import com.sun.jna.ptr.IntByReference;
import java.util.OptionalInt;
import org.dropline.cip.Baud;

/** The calls of PEAK's PCAN-Basic library. Each returns the library's status code. */
final class PcanDriver {
  static final int RECEIVE_EVENT = 0x03;
  static final int LISTEN_ONLY = 0x08;
  static final int ALLOW_ERROR_FRAMES = 0x20;
  static final int CHANNEL_CONDITION = 0x0D;
  private static final short ENGLISH = 0x09;

  private final VendorLibrary library;

  private PcanDriver(VendorLibrary library) {
    this.library = library;
  }

  static PcanDriver installed() {
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return load("PCANBasic");
    }
    return load(system.startsWith("Mac") ? "PCBUSB" : "pcanbasic");
  }

  static PcanDriver load(String name) {
    return new PcanDriver(
        VendorLibrary.load(
            name,
            "CAN_Initialize",
            "PEAK's PCAN-Basic library is not installed, or cannot be loaded. Install PEAK's device"
                + " driver with its PCAN-Basic option. On Linux, a PEAK adapter also works as"
                + " socketcan:can0 with no more software."));
  }

  int initialize(short channel, Baud baud) {
    short timing =
        switch (baud) {
          case K125 -> 0x031C;
          case K250 -> 0x011C;
          case K500 -> 0x001C;
        };
    return library.call("CAN_Initialize", channel, timing, (byte) 0, 0, (short) 0);
  }

  int uninitialize(short channel) {
    return library.call("CAN_Uninitialize", channel);
  }

  /** Every value has 4 bytes. Zeros follow them, for a library that reads a whole handle. */
  int set(short channel, int parameter, int value) {
    try (Memory buffer = new Memory(8)) {
      buffer.clear();
      buffer.setInt(0, value);
      return library.call("CAN_SetValue", channel, (byte) parameter, buffer, 4);
    }
  }

  /** Empty where the library does not tell. */
  OptionalInt get(short channel, int parameter) {
    IntByReference value = new IntByReference();
    return library.call("CAN_GetValue", channel, (byte) parameter, value, 4) == 0
        ? OptionalInt.of(value.getValue())
        : OptionalInt.empty();
  }

  /** 0 absent, 1 free, 2 in use, 3 in use by PCAN-View and still usable. */
  int condition(short channel) {
    return get(channel, CHANNEL_CONDITION).orElse(0);
  }

  int status(short channel) {
    return library.call("CAN_GetStatus", channel);
  }

  int read(short channel, Memory message, Memory timestamp) {
    return library.call("CAN_Read", channel, message, timestamp);
  }

  int write(short channel, Memory message) {
    return library.call("CAN_Write", channel, message);
  }

  String errorText(int status) {
    try (Memory text = new Memory(257)) {
      text.clear();
      String code = "code 0x" + Integer.toHexString(status);
      return library.call("CAN_GetErrorText", status, ENGLISH, text) == 0
          ? text.getString(0) + " (" + code + ")"
          : code;
    }
  }
}
