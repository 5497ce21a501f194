package org.dropline.link.adapter;

import java.util.Locale;

/** What runs on the far end of an SLCAN line. Each kind has its own way to listen, or none. */
enum SlcanFirmware {
  /** Answers each command with CR or BEL, and listens if it accepts L: Lawicel, USBtin, others. */
  LAWICEL,
  /** Answers too, refuses L, and listens with M1. The mode outlives C. */
  WEACT,
  /** Elmue's firmware for the CANable listens with M1. Only newer versions answer commands. */
  ELMUE,
  /** The stock firmware takes M1, but O sets normal mode again. */
  CANABLE_1,
  CANABLE_2,
  /** Another Dropline on a null-modem line. There is no bus to disturb. */
  DROPLINE,
  /** Something that answers no command. */
  UNKNOWN;

  /** What Dropline says when another program on the line asks for its version. */
  static final String OWN_VERSION = "VDropline";

  /** From the answer to V, and whether a CR or BEL came for any command. */
  static SlcanFirmware of(String version, boolean acknowledges) {
    String text = version.toLowerCase(Locale.ROOT);
    if (text.contains("weact studio")) {
      return WEACT;
    }
    if (text.startsWith("+board:")) {
      return ELMUE;
    }
    if (text.contains("canable") && (text.contains("normaldotcom") || !acknowledges)) {
      return text.contains("canable2") ? CANABLE_2 : CANABLE_1;
    }
    if (acknowledges) {
      return LAWICEL;
    }
    return version.equals(OWN_VERSION) ? DROPLINE : UNKNOWN;
  }

  boolean acknowledges() {
    return this == LAWICEL || this == WEACT;
  }

  String whyNotListening(String link) {
    String canable =
        "The adapter on "
            + link
            + " is a CANable with its original firmware, whose listen-only mode does not work.";
    return switch (this) {
      case CANABLE_1 ->
          canable
              + " A CANable 1 also keeps frames that no node acknowledged, and sends them when any"
              + " program opens it again: unplug its USB cable first to clear them.";
      case CANABLE_2 -> canable;
      case LAWICEL, WEACT, ELMUE -> "The adapter on " + link + " has no listen-only mode.";
      case DROPLINE, UNKNOWN ->
          "The adapter on " + link + " answers no command, so it cannot confirm listen-only mode.";
    };
  }
}
