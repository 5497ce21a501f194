package org.dropline.link.adapter;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.ptr.IntByReference;
import org.dropline.cip.Baud;
import org.dropline.support.LinkException;

/** The calls of PEAK's PCAN-Basic library. Each returns the library's status code. */
public final class PcanDriver {
  private static final byte LISTEN_ONLY = 0x08;
  private static final byte CHANNEL_CONDITION = 0x0D;
  private static final short ENGLISH = 0x09;

  private final NativeLibrary library;

  private PcanDriver(NativeLibrary library) {
    this.library = library;
  }

  static PcanDriver installed() {
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return load("PCANBasic");
    }
    return load(system.startsWith("Mac") ? "PCBUSB" : "pcanbasic");
  }

  public static PcanDriver load(String name) {
    try {
      NativeLibrary library = NativeLibrary.getInstance(name);
      library.getFunction("CAN_Initialize");
      return new PcanDriver(library);
    } catch (LinkageError e) {
      throw new LinkException(
          "PEAK's PCAN-Basic library is not installed, or cannot be loaded. Install PEAK's device"
              + " driver with its PCAN-Basic option. On Linux, a PEAK adapter also works as"
              + " socketcan:can0 with no more software.",
          e);
    }
  }

  int initialize(short channel, Baud baud) {
    short timing =
        switch (baud) {
          case K125 -> 0x031C;
          case K250 -> 0x011C;
          case K500 -> 0x001C;
        };
    return call("CAN_Initialize", channel, timing, (byte) 0, 0, (short) 0);
  }

  int uninitialize(short channel) {
    return call("CAN_Uninitialize", channel);
  }

  int setListenOnly(short channel, boolean on) {
    return call("CAN_SetValue", channel, LISTEN_ONLY, new IntByReference(on ? 1 : 0), 4);
  }

  /** 0 absent, 1 free, 2 in use, 3 in use by PCAN-View and still usable. */
  int condition(short channel) {
    IntByReference value = new IntByReference();
    return call("CAN_GetValue", channel, CHANNEL_CONDITION, value, 4) == 0 ? value.getValue() : 0;
  }

  int status(short channel) {
    return call("CAN_GetStatus", channel);
  }

  int read(short channel, Memory message, Memory timestamp) {
    return call("CAN_Read", channel, message, timestamp);
  }

  int write(short channel, Memory message) {
    return call("CAN_Write", channel, message);
  }

  String errorText(int status) {
    try (Memory text = new Memory(257)) {
      text.clear();
      String code = "code 0x" + Integer.toHexString(status);
      return call("CAN_GetErrorText", status, ENGLISH, text) == 0
          ? text.getString(0) + " (" + code + ")"
          : code;
    }
  }

  private int call(String function, Object... arguments) {
    boolean stdcall = Platform.isWindows() && !Platform.is64Bit();
    return library
        .getFunction(function, stdcall ? Function.ALT_CONVENTION : Function.C_CONVENTION)
        .invokeInt(arguments);
  }
}
