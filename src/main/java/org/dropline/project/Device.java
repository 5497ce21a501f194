package org.dropline.project;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.IoChoice;
import org.dropline.eds.IoOffer;
import org.jspecify.annotations.Nullable;

/**
 * What a slave is. No identity means that it is not checked, and so does a 0 in one of its fields.
 * A device known only from the bus or an INIT file has no sheet.
 */
public record Device(
    @Nullable Identity identity, String productName, String catalog, @Nullable DataSheet sheet) {
  public static final Device GENERIC = new Device(null, "", "", null);

  private static final Set<String> CONTROL_STATIONS =
      Set.of("OCS100", "OCS200", "OCS250", "RCS210", "MINIOCS");
  private static final String STATION_PREFIX = "IC300";

  public static Device of(DataSheet sheet) {
    return new Device(sheet.identity(), sheet.productName(), sheet.catalog(), sheet);
  }

  public static Device of(Identity identity, String productName) {
    return new Device(identity, productName, "", null);
  }

  /** Its product name, or the nearest thing to one. */
  public String title() {
    if (!productName.isBlank()) {
      return productName;
    }
    return identity == null
        ? "Generic device"
        : "Vendor " + identity.vendorId() + " product " + identity.productCode();
  }

  /** Whether a sheet says which connections it has. GE's own sheets, for one, do not. */
  private boolean described() {
    return sheet != null && !sheet.connections().isEmpty();
  }

  public boolean offers(ConnectionType type) {
    return type == ConnectionType.DISABLED || !described() || offer(type).isPresent();
  }

  public Optional<IoOffer> offer(ConnectionType type) {
    return sheet == null ? Optional.empty() : Optional.ofNullable(sheet.connections().get(type));
  }

  /** The data that the sheet offers for a connection, by name and size. */
  public List<IoChoice> choices(ConnectionType type, Direction direction) {
    return offer(type)
        .map(offer -> direction == Direction.INPUT ? offer.inputs() : offer.outputs())
        .orElse(List.of());
  }

  /** The sizes that the sheet offers, its default first; empty when any size will do. */
  public List<Integer> sizes(ConnectionType type, Direction direction) {
    Optional<IoOffer> offer = offer(type);
    if (sheet == null
        || sheet.anySize()
        || offer.isEmpty()
        || (type == ConnectionType.STROBED && direction == Direction.OUTPUT)) {
      return List.of();
    }
    Set<Integer> sizes = new LinkedHashSet<>();
    sizes.add(direction == Direction.INPUT ? offer.get().inputBytes() : offer.get().outputBytes());
    choices(type, direction).forEach(choice -> sizes.add(choice.bytes()));
    return List.copyOf(sizes);
  }

  /** A connection of that type at the sheet's default sizes, with no addresses. */
  public Connection defaultConnection(ConnectionType type) {
    int input = offer(type).map(IoOffer::inputBytes).orElse(0);
    if (type != ConnectionType.STROBED) {
      return Connection.of(type, input, offer(type).map(IoOffer::outputBytes).orElse(0));
    }
    int fitting =
        sizes(type, Direction.INPUT).stream()
            .filter(size -> size <= Connection.MAX_STROBE_INPUT)
            .findFirst()
            .orElse(input);
    return Connection.of(type, fitting, Connection.STROBE_OUTPUT);
  }

  /** Whether it is a Control Station, which can snoop on other slaves' poll responses. */
  public boolean snoops() {
    return CONTROL_STATIONS.contains(stationModel());
  }

  private String stationModel() {
    String model = catalog.toUpperCase(Locale.ROOT);
    return model.startsWith(STATION_PREFIX) ? model.substring(STATION_PREFIX.length()) : model;
  }

  /** The number to order it by. GE's manual leaves the last digits of a Mini OCS open. */
  public String partNumber() {
    if (!snoops()) {
      return catalog;
    }
    return STATION_PREFIX + (stationModel().equals("MINIOCS") ? "OCSxxx" : stationModel());
  }
}
