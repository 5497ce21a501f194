package org.dropline.online.parameters;

import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.eds.Parameter;

/** What a parameter is for. This decides whether Dropline may store it and write it. */
public enum Role {
  SETTING("not in the project"),
  /** Chooses the data of a connection, and so its size. It is never set to its default. */
  IO_CHOICE("not in the project"),
  MONITOR("a monitor value"),
  /** Only its name suggests this, so the user is told and may overrule it. */
  PROBABLY_PORT("may be the DeviceNet address or baud rate"),
  PORT("the DeviceNet address or baud rate"),
  CONNECTION("set by the master"),
  READ_ONLY("read-only");

  private static final Set<Integer> CONNECTION_PATHS = Set.of(14, 16);
  private static final int FIRST_VENDOR_ATTRIBUTE = 100;
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)mac.?(id|addr)|node.?(addr|id|n[ou])|(net\\w*|dn|comm?|bus).{0,3}addr");
  private static final Pattern RATE = Pattern.compile("(?i)baud|(data|bit).?rate");
  private static final Pattern OWN_PORT =
      Pattern.compile("(?i)device.?net|\\bdn(et)?\\b|\\bcan\\b");
  private static final Pattern OTHER_PORT =
      Pattern.compile(
          "(?i)serial|rs.?(232|422|485)|uart|ascii|modbus|profibus|ethernet|\\bhart\\b|io.?link|\\bssi\\b");

  private final String reason;

  Role(String reason) {
    this.reason = reason;
  }

  /** The parameter must have a path. */
  public static Role of(Parameter parameter) {
    CipPath path = parameter.path().orElseThrow();
    if (parameter.readOnly()) {
      return READ_ONLY;
    }
    if (path.classId() == Classes.DEVICENET && path.attribute() <= 2) {
      return PORT;
    }
    if (path.classId() == Classes.CONNECTION) {
      return CONNECTION_PATHS.contains(path.attribute())
              || path.attribute() >= FIRST_VENDOR_ATTRIBUTE
          ? IO_CHOICE
          : CONNECTION;
    }
    if (namedAsPort(parameter)) {
      return PROBABLY_PORT;
    }
    return parameter.monitor() ? MONITOR : SETTING;
  }

  private static boolean namedAsPort(Parameter parameter) {
    String name = parameter.name();
    boolean rate = RATE.matcher(name).find();
    if (!rate && !ADDRESS.matcher(name).find()) {
      return false;
    }
    Collection<String> labels = parameter.choices().values();
    // Choices with no number, such as the On and Off of "Autobaud", show no other port's rates.
    boolean otherRates =
        rate
            && labels.stream().anyMatch(label -> label.matches(".*[0-9][0-9.].*"))
            && labels.stream().noneMatch(label -> label.matches(".*(125|250|500).*"));
    return OWN_PORT.matcher(name).find() || !(otherRates || OTHER_PORT.matcher(name).find());
  }

  /** Whether a value that the project holds is written. */
  boolean writable() {
    return this != PORT && this != CONNECTION && this != READ_ONLY;
  }

  /** Whether a read stores the value without being asked to. */
  public boolean recorded() {
    return this == SETTING || this == IO_CHOICE;
  }

  /** Why a value of this kind is left to the device. */
  String reason() {
    return reason;
  }
}
