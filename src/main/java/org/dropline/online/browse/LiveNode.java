package org.dropline.online.browse;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A node as the bus shows it. What could not be read is null or left out.
 *
 * @param master the MAC ID of the master that owns it, where it has one and names it
 * @param sizes the connections whose sizes could be read
 * @param absent the connections that it is known not to offer or, under a master, not to run
 * @param problem why something could not be read; empty when all is well
 * @param scanned whether a master is using it, named or not
 */
public record LiveNode(
    int mac,
    @Nullable Identity identity,
    @Nullable Long serialNumber,
    String productName,
    Access access,
    @Nullable Integer master,
    Map<ConnectionType, Sizes> sizes,
    Set<ConnectionType> absent,
    String problem,
    boolean scanned) {
  /** How the node was reached. */
  public enum Access {
    UCMM,
    GROUP_2_ONLY,
    /** It is there, but gave no connection. */
    NONE
  }

  /** A connection's bytes, as the master sees them. A strobed one has one output byte. */
  public record Sizes(int inputBytes, int outputBytes) {
    /** Traffic may show only one direction. */
    public static final int UNKNOWN = -1;

    public static Sizes of(HeardScanList.Io io) {
      return new Sizes(
          io.inputBytes().known() ? io.inputBytes().number() : UNKNOWN,
          io.outputBytes().known() ? io.outputBytes().number() : UNKNOWN);
    }

    @Override
    public String toString() {
      return (inputBytes + "/" + outputBytes).replace(String.valueOf(UNKNOWN), "?");
    }
  }

  public LiveNode {
    sizes = Collections.unmodifiableMap(new TreeMap<>(sizes));
    absent = Set.copyOf(absent);
  }

  /** A node is scanned when it has a master. */
  public LiveNode(
      int mac,
      @Nullable Identity identity,
      @Nullable Long serialNumber,
      String productName,
      Access access,
      @Nullable Integer master,
      Map<ConnectionType, Sizes> sizes,
      Set<ConnectionType> absent,
      String problem) {
    this(
        mac,
        identity,
        serialNumber,
        productName,
        access,
        master,
        sizes,
        absent,
        problem,
        master != null);
  }

  /** A scanned node, with the sizes that its traffic shows in place of those that were not read. */
  LiveNode withTraffic(HeardScanList traffic) {
    Map<ConnectionType, Sizes> all = new EnumMap<>(ConnectionType.class);
    all.putAll(sizes);
    boolean unsolicitedRead = sizes.keySet().stream().anyMatch(ConnectionType::unsolicited);
    for (HeardScanList.Io io :
        traffic.slave(mac).map(HeardScanList.Slave::connections).orElse(List.of())) {
      if (!(unsolicitedRead && io.type().unsolicited()) && !absent.contains(io.type())) {
        all.putIfAbsent(io.type(), Sizes.of(io));
      }
    }
    Integer heardMaster = traffic.master().known() ? traffic.master().number() : null;
    return new LiveNode(
        mac,
        identity,
        serialNumber,
        productName,
        access,
        master == null ? heardMaster : master,
        all,
        absent,
        problem,
        true);
  }

  /**
   * COS and cyclic traffic look alike, so the type that a station has gets the benefit of doubt.
   */
  LiveNode seenAs(Station station) {
    if (!scanned) {
      return this;
    }
    Map<ConnectionType, Sizes> renamed = new EnumMap<>(ConnectionType.class);
    sizes.forEach(
        (heard, bytes) ->
            renamed.put(
                station.connections().stream()
                    .map(Connection::type)
                    .filter(
                        type -> type.unsolicited() && heard.unsolicited() && !absent.contains(type))
                    .findFirst()
                    .orElse(heard),
                bytes));
    return new LiveNode(
        mac, identity, serialNumber, productName, access, master, renamed, absent, problem, true);
  }

  static LiveNode unread(int mac, String problem) {
    return new LiveNode(mac, null, null, "", Access.NONE, null, Map.of(), Set.of(), problem);
  }

  /**
   * The size of one direction of a connection, where it is known. Beside a polled connection, which
   * then carries the outputs, a COS or cyclic one has no output size of its own.
   */
  OptionalInt bytes(ConnectionType type, Direction direction, List<ConnectionType> inUse) {
    Sizes known = sizes.get(type);
    if (known == null
        || (direction == Direction.OUTPUT
            && type.unsolicited()
            && inUse.contains(ConnectionType.POLLED))) {
      return OptionalInt.empty();
    }
    int bytes = direction == Direction.INPUT ? known.inputBytes() : known.outputBytes();
    return bytes == Sizes.UNKNOWN ? OptionalInt.empty() : OptionalInt.of(bytes);
  }

  /** Its product name, or the nearest thing to one. */
  public String title() {
    if (!productName.isBlank()) {
      return productName;
    }
    return identity == null
        ? "Unknown device"
        : "Vendor " + identity.vendorId() + " product " + identity.productCode();
  }

  /** "05 GRT1-DRT". */
  public String label() {
    return Numbers.twoDigits(mac) + " " + title();
  }

  /** As labels print it, "0x00512532"; empty when it is not known. */
  public String serialText() {
    return serialNumber == null ? "" : String.format(Locale.ROOT, "0x%08X", serialNumber);
  }

  /** "Polled 4/2, COS 2/0". */
  public String sizesText() {
    return sizes.entrySet().stream()
        .map(entry -> entry.getKey().label() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }

  /** "No master", "Slave of 00" or "Has a master". */
  public String masterText() {
    if (master != null) {
      return "Slave of " + Numbers.twoDigits(master);
    }
    return scanned ? "Has a master" : "No master";
  }

  /** A DNM200 or DNS201. GE's manual gives each two product codes. */
  public boolean isGeModule() {
    return identity != null && GeModules.isModule(identity);
  }
}
