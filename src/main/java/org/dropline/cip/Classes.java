package org.dropline.cip;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** CIP class codes, with the names of the classes and of their best-known attributes. */
public final class Classes {
  public static final int IDENTITY = 0x01;
  public static final int MESSAGE_ROUTER = 0x02;
  public static final int DEVICENET = 0x03;
  public static final int ASSEMBLY = 0x04;
  public static final int CONNECTION = 0x05;
  public static final int PARAMETER = 0x0F;
  public static final int PARAMETER_GROUP = 0x10;
  public static final int ACK_HANDLER = 0x2B;
  public static final int FILE = 0x37;

  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(IDENTITY, "Identity"),
          Map.entry(MESSAGE_ROUTER, "Message Router"),
          Map.entry(DEVICENET, "DeviceNet"),
          Map.entry(ASSEMBLY, "Assembly"),
          Map.entry(CONNECTION, "Connection"),
          Map.entry(0x08, "Discrete Input Point"),
          Map.entry(0x09, "Discrete Output Point"),
          Map.entry(0x0A, "Analog Input Point"),
          Map.entry(0x0B, "Analog Output Point"),
          Map.entry(PARAMETER, "Parameter"),
          Map.entry(PARAMETER_GROUP, "Parameter Group"),
          Map.entry(0x28, "Motor Data"),
          Map.entry(0x29, "Control Supervisor"),
          Map.entry(0x2A, "AC/DC Drive"),
          Map.entry(ACK_HANDLER, "Acknowledge Handler"),
          Map.entry(FILE, "File"));

  /** Attribute names from number 1 up; an empty name is a gap. */
  private static final Map<Integer, String> ATTRIBUTES =
      Map.of(
          IDENTITY,
          "Vendor ID,Device type,Product code,Revision,Status,Serial number,Product name,State,"
              + "Configuration checksum,Heartbeat interval",
          DEVICENET,
          "MAC ID,Baud rate,Bus-off action,Bus-off count,Allocation,MAC ID switch changed,"
              + "Baud switch changed,MAC ID switch,Baud switch,Quick connect",
          ASSEMBLY,
          ",,Data",
          CONNECTION,
          "State,Instance type,Transport class,Produced ID,Consumed ID,Initial"
              + " characteristics,Produced size,Consumed size,Expected packet rate,,,Time-out"
              + " action,Produced path length,Produced path,Consumed path length,Consumed"
              + " path,Inhibit time",
          PARAMETER,
          "Value,Link path size,Link path,Descriptor,Data type,Data size,Name,Units,Help,"
              + "Minimum,Maximum,Default",
          ACK_HANDLER,
          "Acknowledge timer,Retry limit",
          FILE,
          "State,Instance name,Format version,File name,Revision,Size,Checksum,Invocation method,"
              + "Save parameters,Access,Encoding");

  private Classes() {}

  /** Every named class, in order of its code. */
  public static Map<Integer, String> named() {
    return new TreeMap<>(NAMES);
  }

  /** "Identity", or "class 0x95" for one with no name. */
  public static String name(int classId) {
    String name = NAMES.get(classId);
    return name != null ? name : "class " + hex(classId);
  }

  /** The named attributes of a class's instances, in order. */
  public static Map<Integer, String> attributes(int classId) {
    return Named.BY_CLASS.getOrDefault(classId, Map.of());
  }

  /** A code as manuals print it: "0x0E". */
  public static String hex(int code) {
    String digits = Integer.toHexString(code).toUpperCase(Locale.ROOT);
    return (digits.length() % 2 == 0 ? "0x" : "0x0") + digits;
  }

  /** Split on first use. */
  private static final class Named {
    static final Map<Integer, Map<Integer, String>> BY_CLASS = split();

    private static Map<Integer, Map<Integer, String>> split() {
      Map<Integer, Map<Integer, String>> byClass = new HashMap<>();
      ATTRIBUTES.forEach(
          (classId, list) -> {
            Map<Integer, String> names = new LinkedHashMap<>();
            String[] words = list.split(",", -1);
            for (int at = 0; at < words.length; at++) {
              if (!words[at].isEmpty()) {
                names.put(at + 1, words[at]);
              }
            }
            byClass.put(classId, Collections.unmodifiableMap(names));
          });
      return byClass;
    }
  }
}
