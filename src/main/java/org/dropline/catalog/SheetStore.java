package org.dropline.catalog;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.support.BadInputException;

/**
 * The imported EDS files and their icons on disk. The files are the truth; the index follows them.
 */
final class SheetStore {
  private static final int FORMAT = 1;

  private final Shelf marker;
  private final Shelf index;
  private final Shelf sheets;
  private final Shelf icons;
  private final Shelf readings;

  /** Summaries of EDS files that were stored since the index was written. */
  private final Map<String, SheetSummary> fresh = new ConcurrentHashMap<>();

  SheetStore(Path root) {
    marker = new Shelf(root, ".txt");
    index = new Shelf(root, ".bin");
    sheets = new Shelf(root.resolve("sheets"), ".eds");
    icons = new Shelf(root.resolve("icons"), ".ico");
    readings = new Shelf(root.resolve("readings"), ".txt");
    String format = marker.read("format").map(SheetStore::text).orElse("").strip();
    if (format.matches("\\d{1,4}") && Integer.parseInt(format) > FORMAT) {
      throw new BadInputException(
          "The catalog in "
              + root
              + " has format "
              + format
              + ", from a newer Dropline. Update Dropline, or set DROPLINE_HOME to another"
              + " folder.");
    }
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Every readable EDS file; {@code damaged} hears of the others. Brings the index up to date. */
  Collection<SheetSummary> summaries(Consumer<Path> damaged) {
    Set<String> ids = sheets.ids();
    Map<String, SheetSummary> known = CatalogIndex.read(index.file("index"));
    boolean changed = known.keySet().retainAll(ids);
    for (String id : ids) {
      if (!known.containsKey(id)) {
        SheetSummary summary =
            fresh.containsKey(id) ? fresh.remove(id) : sheet(id).map(SheetSummary::of).orElse(null);
        if (summary != null) {
          known.put(id, summary);
          changed = true;
        } else {
          damaged.accept(sheets.file(id));
        }
      }
    }
    if (changed) {
      try {
        index.write("index", CatalogIndex.write(known.values()));
      } catch (BadInputException e) {
        // A read-only catalog still works; it is only slower to open.
        return known.values();
      }
    }
    return known.values();
  }

  /** Empty when the file is gone, or no longer has the text that its name stands for. */
  Optional<DataSheet> sheet(String id) {
    try {
      return sheets
          .read(id)
          .map(bytes -> EdsReader.parse(text(bytes)))
          .filter(sheet -> sheet.id().equals(id));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Returns false when the EDS file was there already. */
  boolean put(DataSheet sheet, Optional<byte[]> icon) {
    markFormat();
    if (icon.isPresent() && icon(sheet.id()).isEmpty()) {
      icons.write(sheet.id(), icon.get());
    }
    boolean added = sheets.write(sheet.id(), sheet.text().getBytes(StandardCharsets.UTF_8));
    if (added) {
      fresh.put(sheet.id(), SheetSummary.of(sheet));
    }
    return added;
  }

  /** The EDS file that the user got by reading a file in another encoding than the guessed one. */
  Optional<DataSheet> chosenReading(String guessedId) {
    return readings
        .read(guessedId)
        .map(SheetStore::text)
        .filter(id -> id.matches("[0-9a-f]+"))
        .flatMap(this::sheet);
  }

  /** Records that choice, and removes the reading that it replaces. */
  void chooseReading(String guessedId, String chosenId) {
    String before = chosenReading(guessedId).map(DataSheet::id).orElse(guessedId);
    if (!before.equals(chosenId)) {
      readings.write(guessedId, chosenId.getBytes(StandardCharsets.UTF_8));
      remove(before);
    }
  }

  void markFormat() {
    marker.write("format", (FORMAT + "\n").getBytes(StandardCharsets.UTF_8));
  }

  void remove(String id) {
    sheets.delete(id);
    icons.delete(id);
  }

  Optional<byte[]> icon(String id) {
    return icons.read(id);
  }

  long storedAt(String id) {
    return sheets.storedAt(id);
  }
}
