package org.dropline.mapping.scanlist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cip.Identity;
import org.dropline.mapping.SlaveEdits;
import org.dropline.mapping.table.TablePage;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds what a Device cell names: first among the project's devices, then in the catalog. */
final class DeviceLookup {
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?i)vendor (\\d{1,5}), type (\\d{1,5}), product (\\d{1,5})(?:, revision"
              + " (\\d{1,3})\\.(\\d{1,3}))?");

  private final Project project;
  private final Supplier<Catalog> catalog;
  private final boolean unknownAsGeneric;
  private final Map<List<Object>, Station> found = new HashMap<>();
  private final List<String> notes;
  private @Nullable Catalog opened;

  DeviceLookup(
      Project project, Supplier<Catalog> catalog, boolean unknownAsGeneric, List<String> notes) {
    this.project = project;
    this.catalog = catalog;
    this.unknownAsGeneric = unknownAsGeneric;
    this.notes = notes;
  }

  static boolean isCalled(Device device, String name) {
    return TablePage.trimmed(device.title()).equalsIgnoreCase(name)
        || device.catalog().equalsIgnoreCase(name);
  }

  /** The slave as it first joins a master. {@code identityText} narrows the choice, or is empty. */
  Station slave(String name, String identityText, ModuleType master) {
    return found.computeIfAbsent(
        List.of(name, identityText, master), key -> find(name, identityText, master));
  }

  private Station find(String name, String identityText, ModuleType master) {
    Identity identity = identity(identityText);
    boolean stated = identity != null || identityText.equalsIgnoreCase(ScanCells.NOT_CHECKED);
    if (identity == null
        && (name.isEmpty() || name.equalsIgnoreCase("generic") || isCalled(Device.GENERIC, name))) {
      return SlaveEdits.fresh(Device.GENERIC, master);
    }
    Predicate<@Nullable Identity> fits = other -> !stated || Objects.equals(identity, other);
    List<Device> used =
        project.modules().stream()
            .flatMap(module -> module.slaves().stream())
            .map(Station::device)
            .filter(device -> isCalled(device, name) && fits.test(device.identity()))
            .distinct()
            .toList();
    if (used.size() == 1) {
      return SlaveEdits.fresh(used.get(0), master);
    }
    Catalog devices = Objects.requireNonNullElseGet(opened, catalog);
    opened = devices;
    List<CatalogEntry> entries =
        devices.called(name).stream()
            .filter(entry -> fits.test(entry.sheet().nameplate().identity()))
            .toList();
    if (!entries.isEmpty()) {
      String id = Catalog.single(name, entries).id();
      return devices
          .template(id)
          .orElseGet(() -> SlaveEdits.fresh(Device.of(devices.sheet(id)), master));
    }
    if (!stated && !unknownAsGeneric) {
      throw new BadInputException(
          "The catalog has no device called \""
              + name
              + "\""
              + (used.isEmpty() ? "" : ", and the project has several")
              + ". Import its EDS file first, or empty the cell, or import unknown devices as"
              + " generic (--generic).");
    }
    notes.add(
        "\""
            + name
            + "\" is not in the catalog. It was added with no EDS file"
            + (identity == null ? ", and its identity is not checked." : "."));
    return SlaveEdits.fresh(new Device(identity, name, "", null), master);
  }

  private static @Nullable Identity identity(String text) {
    Matcher match = IDENTITY.matcher(text);
    if (!match.matches()) {
      return null;
    }
    int[] codes =
        IntStream.rangeClosed(1, 5)
            .map(at -> Integer.parseInt(Objects.toString(match.group(at), "0")))
            .toArray();
    return new Identity(codes[0], codes[1], codes[2], codes[3], codes[4]);
  }
}
