package org.dropline.online.console;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Sends one explicit request that a user wrote, and lets go of the node again. */
public final class ExplicitConsole {
  private ExplicitConsole() {}

  /** Whether a request needs the user's confirmation, and goes into the write log. */
  public static boolean writes(ExplicitRequest request) {
    return !Services.onlyReads(request.service());
  }

  public static String question(int mac, ExplicitRequest request) {
    return "Send " + request + " to node " + Numbers.twoDigits(Identifiers.requireMac(mac)) + ".";
  }

  public static ExplicitReply send(
      Session session, WriteLog log, int mac, ExplicitRequest request) {
    requireHarmless(request, session.mac());
    try {
      return writes(request)
          ? log.write(session, mac, request, request.toString())
          : session.request(mac, request);
    } finally {
      session.disconnect(mac);
    }
  }

  /** An Allocate in our own name is released with the connection; these two could not be undone. */
  private static void requireHarmless(ExplicitRequest request, int ownMac) {
    byte[] data = request.data();
    // Careless firmware takes whatever is in its buffer for a master that is not named.
    boolean forOther =
        request.service() == Services.ALLOCATE && (data.length < 2 || data[1] != ownMac);
    if (request.classId() == Classes.DEVICENET
        && (request.service() == Services.RELEASE || forOther)) {
      throw new RefusedException(
          "Dropline does not allocate or release connections for a master, because that could"
              + " take a slave from it. Nothing was sent.");
    }
  }

  /** The ways in which a reply's bytes might be meant: "2f00 = 47", or text in quotes. */
  public static String reading(ExplicitReply reply) {
    byte[] data = reply.data();
    if (!reply.ok() || data.length == 0) {
      return reply.toString();
    }
    String hex = HexFormat.ofDelimiter(" ").formatHex(data);
    String text = new String(data, 1, data.length - 1, StandardCharsets.ISO_8859_1);
    if (data.length > 2 && (data[0] & 0xFF) == text.length() && text.matches("[ -~]+")) {
      return hex + " = \"" + text + "\"";
    }
    return data.length == 1 || data.length == 2 || data.length == 4
        ? hex + " = " + LittleEndian.read(data, 0, data.length)
        : hex;
  }
}
