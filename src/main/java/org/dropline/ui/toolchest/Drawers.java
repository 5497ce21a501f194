package org.dropline.ui.toolchest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cip.Identity;
import org.dropline.eds.Nameplate;
import org.dropline.project.ModuleType;

/** The catalog sorted under headings once, so that a search only has to filter. */
final class Drawers {
  private static final String RACK_MODULES = "Rack modules";

  /** Device types from here on mean something else to each vendor. */
  private static final int FIRST_VENDOR_TYPE = 100;

  enum Grouping {
    VENDOR("By Vendor"),
    DEVICE_TYPE("By Device Type");

    final String label;

    Grouping(String label) {
      this.label = label;
    }

    private String name(Nameplate plate) {
      return this == VENDOR ? plate.vendorName() : plate.deviceTypeName();
    }

    /** The number that stands for the heading, or 0 where only the name does. */
    private int code(Nameplate plate) {
      Identity identity = plate.identity();
      if (identity == null) {
        return 0;
      }
      int type = identity.deviceType() < FIRST_VENDOR_TYPE ? identity.deviceType() : 0;
      return this == VENDOR ? identity.vendorId() : type;
    }
  }

  record Drawer(String title, List<Tool> tools) {}

  private final Map<String, List<Tool.ForNetwork>> byHeading =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Drawers(List<CatalogEntry> entries, Grouping grouping) {
    // One vendor number comes with several spellings; the first one heads them all.
    Map<Integer, String> spellings = new HashMap<>();
    Function<CatalogEntry, String> notes = CatalogEntry.notes(entries);
    for (CatalogEntry entry : entries) {
      Nameplate plate = entry.sheet().nameplate();
      spellings.putIfAbsent(grouping.code(plate), grouping.name(plate));
    }
    for (CatalogEntry entry : entries.stream().sorted(CatalogEntry.ORDER).toList()) {
      Nameplate plate = entry.sheet().nameplate();
      int code = grouping.code(plate);
      byHeading
          .computeIfAbsent(
              code == 0 ? grouping.name(plate) : spellings.get(code), heading -> new ArrayList<>())
          .add(new Tool.ForNetwork(entry, notes.apply(entry)));
    }
  }

  /** The drawers that hold something that fits every word of the query. */
  List<Drawer> search(String query) {
    List<Drawer> found = new ArrayList<>();
    List<String> words = List.of(query.toLowerCase(Locale.ROOT).split("\\s+", -1));
    List<Tool> modules = new ArrayList<>();
    for (ModuleType type : ModuleType.values()) {
      String text = RACK_MODULES + " " + type.catalog() + " " + type.description();
      if (words.stream().allMatch(text.toLowerCase(Locale.ROOT)::contains)) {
        modules.add(new Tool.ForRack(type));
      }
    }
    found.add(new Drawer(RACK_MODULES, modules));
    Predicate<CatalogEntry> fits = CatalogEntry.fitting(query);
    byHeading.forEach(
        (heading, all) -> {
          List<Tool> tools = new ArrayList<>();
          for (Tool.ForNetwork tool : all) {
            if (fits.test(tool.entry())) {
              tools.add(tool);
            }
          }
          found.add(new Drawer(heading, tools));
        });
    found.removeIf(drawer -> drawer.tools().isEmpty());
    return found;
  }
}
