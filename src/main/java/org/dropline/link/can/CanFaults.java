package org.dropline.link.can;

import org.dropline.cip.Baud;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** What can go wrong on a CAN link, each with its likely causes, in the same words everywhere. */
public final class CanFaults {
  private static final String CAUSES =
      "Check the baud rate, the network's 24 V power, the 121 ohm terminator at each end of the"
          + " trunk, and that CAN_H and CAN_L are not swapped.";

  private static final class BusOffException extends LinkException {
    BusOffException(String message) {
      super(message);
    }
  }

  private CanFaults() {}

  /** For a link that opened and then heard no frame at all. */
  public static String silentBus(String link, Baud baud) {
    return "The bus on " + link + " is silent at " + baud + ". " + CAUSES;
  }

  public static boolean isBusOff(LinkException failure) {
    return failure instanceof BusOffException;
  }

  public static LinkException busOff(String link) {
    return new BusOffException(
        "The adapter on "
            + link
            + " went bus-off: it saw too many errors and left the bus. "
            + CAUSES);
  }

  static LinkException cannotSend(String link) {
    return new LinkException(
        "The adapter on " + link + " cannot send: no node acknowledges its frames. " + CAUSES);
  }

  /** SLCAN's BEL does not say why. */
  public static LinkException refusesFrames(String link) {
    return new LinkException(
        "The adapter on "
            + link
            + " refuses to send: it is bus-off or closed, or no node acknowledges its frames. "
            + CAUSES);
  }

  public static LinkException unplugged(String link, @Nullable Throwable cause) {
    return new LinkException(
        "The adapter on "
            + link
            + " is gone. Check its USB or serial cable, plug it in again and retry.",
        cause);
  }

  public static String busErrors(String link) {
    return "The adapter on " + link + " reports errors on the bus. " + CAUSES;
  }

  public static String overrun(String link) {
    return "The adapter on "
        + link
        + " lost frames: they came faster than it could pass them on. Rates and time-outs are"
        + " not exact.";
  }

  public static String notTaken(String link) {
    return "The adapter on " + link + " did not take frames fast enough, and some were not sent.";
  }

  static LinkException unexpected(Throwable cause) {
    return new LinkException("The CAN link stopped on an unexpected error: " + cause, cause);
  }

  /** For an interface of the Linux kernel, here or on another computer. */
  public static String setOutside(String link, CanLink.Mode mode) {
    return mode == CanLink.Mode.ACTIVE
        ? "Dropline cannot set or check the baud rate of "
            + link
            + ": \"ip link\" sets it. If the interface was ever set to \"listen-only on\", it drops"
            + " every frame that Dropline sends until you set \"listen-only off\"."
        : "Dropline cannot set or check the baud rate and listen-only mode of "
            + link
            + ": \"ip link\" sets them. Dropline sends no frame, but the adapter acknowledges"
            + " frames unless it is set to \"listen-only on\".";
  }
}
