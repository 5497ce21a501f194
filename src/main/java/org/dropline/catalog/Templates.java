package org.dropline.catalog;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.DataSheet;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Library;
import org.dropline.eds.Nameplate;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;

/** Configured slaves saved under a name. Each file is one slave in the project file's form. */
final class Templates {
  private static final int LONGEST_NAME = 80;

  private record Loaded(long storedAt, CatalogEntry entry) {}

  private final Shelf shelf;
  private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();

  Templates(Path root) {
    shelf = new Shelf(root.resolve("templates"), ".json");
  }

  /** A name belongs to a device, so two devices can each have a template called "Standard". */
  static String id(String name, Device device) {
    DataSheet sheet = device.sheet();
    String key = (sheet == null ? device.title() : sheet.id()) + "\n" + name.strip();
    UUID hash =
        UUID.nameUUIDFromBytes(key.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits(hash.getLeastSignificantBits()).substring(4);
  }

  /** {@code damaged} hears of each file that is left out. */
  List<CatalogEntry> entries(Consumer<Path> damaged) {
    Set<String> ids = shelf.ids();
    loaded.keySet().retainAll(ids);
    for (String id : ids) {
      long storedAt = shelf.storedAt(id);
      Loaded known = loaded.get(id);
      if (known == null || known.storedAt() != storedAt) {
        loaded.remove(id);
        slave(id)
            .ifPresentOrElse(
                slave -> loaded.put(id, new Loaded(storedAt, entry(id, slave))),
                () -> damaged.accept(shelf.file(id)));
      }
    }
    return loaded.values().stream().map(Loaded::entry).toList();
  }

  /** Empty when the file is gone or damaged. */
  Optional<Station> slave(String id) {
    try {
      return shelf
          .read(id)
          .flatMap(
              bytes -> ProjectFile.parseSlaves(SheetStore.text(bytes), id).stream().findFirst());
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Returns the id. */
  String save(String name, Station slave) {
    if (name.isBlank() || name.strip().length() > LONGEST_NAME) {
      throw new BadInputException(
          "Give the template a name of 1 to " + LONGEST_NAME + " characters.");
    }
    Station template =
        slave.unmapped().with(StationSettings.NAME, name.strip()).with(StationSettings.MAC, 0);
    String id = id(name, slave.device());
    shelf.write(id, ProjectFile.slavesText(List.of(template)).getBytes(StandardCharsets.UTF_8));
    loaded.remove(id);
    return id;
  }

  void remove(String id) {
    shelf.delete(id);
  }

  static DataSheet sheetOf(Station slave) {
    return Objects.requireNonNullElseGet(slave.device().sheet(), Library::generic);
  }

  /** A template is listed with its own connections, not with all that its device offers. */
  private static CatalogEntry entry(String id, Station slave) {
    Device device = slave.device();
    SheetSummary sheet = SheetSummary.of(sheetOf(slave));
    Nameplate plate = sheet.nameplate();
    Map<ConnectionType, IoSizes> sizes = new EnumMap<>(ConnectionType.class);
    for (Connection connection : slave.connections()) {
      sizes.put(
          connection.type(), new IoSizes(connection.input().bytes(), connection.output().bytes()));
    }
    return new CatalogEntry(
        id,
        CatalogEntry.Kind.TEMPLATE,
        slave.title(),
        new SheetSummary(
            sheet.id(),
            new Nameplate(
                device.identity(),
                plate.vendorName(),
                plate.deviceTypeName(),
                device.title(),
                device.catalog()),
            sheet.file(),
            List.copyOf(sizes.keySet()),
            sizes,
            true,
            sheet.parameterCount(),
            sheet.warningCount(),
            sheet.firstWarnings()));
  }
}
