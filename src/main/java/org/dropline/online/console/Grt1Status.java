package org.dropline.online.console;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.Identifiers;
import org.dropline.ladder.Grt1;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** What an Omron GRT1 says of itself and its slices. */
public record Grt1Status(
    int generalStatus,
    BigDecimal runningHours,
    BigDecimal limitHours,
    boolean maintenanceDue,
    List<Grt1.SliceAlarm> alarms) {
  public static Grt1Status read(Session session, int mac) {
    try {
      requireOmron(session, mac);
      return fetch(session, mac);
    } finally {
      session.disconnect(mac);
    }
  }

  /** Refuses a limit that cannot be written, and names it for the user to confirm. */
  public static String limitQuestion(int mac, BigDecimal hours) {
    Grt1.setMaintenanceLimit(hours);
    return "Set the maintenance limit of node "
        + Numbers.twoDigits(Identifiers.requireMac(mac))
        + " to "
        + hours.toPlainString()
        + " hours.";
  }

  /** Sets the running time at which maintenance falls due, and checks it in the status. */
  public static Grt1Status setLimit(Session session, WriteLog log, int mac, BigDecimal hours) {
    ExplicitRequest request = Grt1.setMaintenanceLimit(hours);
    try {
      requireOmron(session, mac);
      // Another Omron product may mean something else by the attribute, and fails this read.
      fetch(session, mac);
      data(
          mac,
          request,
          log.write(session, mac, request, "maintenance limit = " + hours.toPlainString() + " h"),
          0);
      return readBack(session, mac, hours);
    } finally {
      session.disconnect(mac);
    }
  }

  private static Grt1Status readBack(Session session, int mac, BigDecimal hours) {
    String taken =
        "Node "
            + Numbers.twoDigits(mac)
            + " took the limit of "
            + hours.toPlainString()
            + " h, but ";
    Grt1Status status;
    try {
      status = fetch(session, mac);
    } catch (RefusedException e) {
      throw new RefusedException(taken + "it could not be read back. " + e.getMessage(), e);
    } catch (LinkException e) {
      throw new LinkException(taken + "it could not be read back. " + e.getMessage(), e);
    }
    if (status.limitHours.compareTo(hours) != 0) {
      throw new RefusedException(taken + "reports " + status.limitHours + " h. See its manual.");
    }
    return status;
  }

  public static BigDecimal parseHours(String text) {
    if (!text.strip().matches("[0-9]{1,12}(\\.[0-9]{1,6})?")) {
      throw new BadInputException(
          "\"" + text + "\" is not a time in hours. Write a number such as 8000 or 12.5.");
    }
    return new BigDecimal(text.strip());
  }

  /** These classes are Omron's own; another vendor may mean anything by them. */
  private static void requireOmron(Session session, int mac) {
    LiveNode node = Browser.identify(session, mac);
    if (node.identity() == null || node.identity().vendorId() != Grt1.VENDOR_ID) {
      throw new RefusedException(
          "Node " + node.label() + " is not an Omron unit. Give the MAC ID of a GRT1.");
    }
  }

  private static Grt1Status fetch(Session session, int mac) {
    BiFunction<ExplicitRequest, Integer, byte[]> get =
        (request, size) -> data(mac, request, session.request(mac, request), size);
    return new Grt1Status(
        get.apply(Grt1.GENERAL_STATUS, 1)[0] & 0xFF,
        Grt1.hours(get.apply(Grt1.RUNNING_TIME, 4)),
        Grt1.hours(get.apply(Grt1.MAINTENANCE_LIMIT, 4)),
        get.apply(Grt1.MAINTENANCE_DUE, 1)[0] != 0,
        Grt1.alarms(get.apply(Grt1.ALARMS, Grt1.ALARM_BYTES)));
  }

  private static byte[] data(int mac, ExplicitRequest request, ExplicitReply reply, int size) {
    if (!reply.ok() || reply.data().length < size) {
      throw new RefusedException(
          "Node "
              + Numbers.twoDigits(mac)
              + " answered "
              + request
              + " with "
              + (reply.ok() ? "too little data" : reply)
              + ". Check that it is a GRT1.");
    }
    return reply.data();
  }

  /** For people: each caption with its value. */
  public Map<String, String> lines() {
    String bits =
        IntStream.range(0, 8)
            .filter(bit -> (generalStatus >> bit & 1) != 0)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", "));
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "General status",
        Classes.hex(generalStatus) + (bits.isEmpty() ? "" : " (bits set: " + bits + ")"));
    lines.put("Running time", runningHours + " h");
    lines.put("Maintenance limit", limitHours + " h");
    lines.put("Maintenance due", maintenanceDue ? "yes" : "no");
    lines.put(
        "Slice alarms",
        alarms.isEmpty()
            ? "none"
            : alarms.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    return lines;
  }
}
