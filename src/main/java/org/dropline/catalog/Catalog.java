package org.dropline.catalog;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsText;
import org.dropline.eds.Library;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFiles;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;

/**
 * The bundled EDS files, those that the user imported, and the user's templates. Safe for several
 * threads, and for several running copies of Dropline.
 */
public final class Catalog {
  private final SheetStore store;
  private final Templates templates;
  private volatile List<CatalogEntry> entries = List.of();
  private volatile List<String> problems = List.of();

  private Catalog(Path root) {
    store = new SheetStore(root);
    templates = new Templates(root);
  }

  /** Reads the index, and rebuilds it if need be. An empty catalog writes nothing to disk. */
  public static Catalog open(UserFolder folder) {
    Catalog catalog = new Catalog(folder.catalog());
    catalog.refresh();
    return catalog;
  }

  /** Takes in what another running copy has changed. */
  public synchronized void refresh() {
    Map<String, CatalogEntry> all = new LinkedHashMap<>();
    for (DataSheet sheet : Library.all()) {
      all.put(sheet.id(), CatalogEntry.of(CatalogEntry.Kind.LIBRARY, SheetSummary.of(sheet)));
    }
    Set<String> damaged = new TreeSet<>();
    for (SheetSummary summary :
        store.summaries(file -> damaged.add(leftOut(file, "import the EDS file again")))) {
      all.putIfAbsent(summary.id(), CatalogEntry.of(CatalogEntry.Kind.IMPORTED, summary));
    }
    templates
        .entries(file -> damaged.add(leftOut(file, "save the template again")))
        .forEach(template -> all.put(template.id(), template));
    entries = List.copyOf(all.values());
    problems = List.copyOf(damaged);
  }

  private static String leftOut(Path file, String remedy) {
    return "The catalog leaves out "
        + file
        + ": it is damaged or cannot be read. Restore it from a backup, or delete it and "
        + remedy
        + ".";
  }

  /** A message for each stored file that is missing from {@link #entries}. */
  public List<String> problems() {
    return problems;
  }

  /** In no particular order. */
  public List<CatalogEntry> entries() {
    return entries;
  }

  /** The entries that fit every word of the query, by vendor and name. */
  public List<CatalogEntry> search(String query) {
    return entries.stream().filter(CatalogEntry.fitting(query)).sorted(CatalogEntry.ORDER).toList();
  }

  public Optional<CatalogEntry> find(String id) {
    return entries.stream().filter(entry -> entry.id().equalsIgnoreCase(id)).findFirst();
  }

  /** The one entry that an id, a catalog number or a template's name stands for. */
  public CatalogEntry resolve(String typed) {
    String name = typed.strip();
    List<CatalogEntry> found = find(name).map(List::of).orElseGet(() -> named(name));
    if (found.isEmpty()) {
      throw new BadInputException(
          "The catalog has no device \""
              + name
              + "\". Run \"dropline eds list\" for the ids, or import its EDS file."
              + problems.stream().map(problem -> "\n" + problem).collect(Collectors.joining()));
    }
    return single(name, found);
  }

  /** The entries that {@link #resolve} would consider, or else those of that product name. */
  public List<CatalogEntry> called(String name) {
    List<CatalogEntry> found = find(name).map(List::of).orElseGet(() -> named(name));
    return found.isEmpty()
        ? entries.stream()
            .filter(entry -> entry.name().equalsIgnoreCase(name))
            .sorted(CatalogEntry.ORDER)
            .toList()
        : found;
  }

  /** The only entry of a list that is not empty. Several are refused, and told apart. */
  public static CatalogEntry single(String name, List<CatalogEntry> found) {
    if (found.size() > 1) {
      throw new BadInputException(
          "\""
              + name
              + "\" matches several catalog entries. Use one of these ids:"
              + found.stream()
                  .map(entry -> "\n  " + entry.details())
                  .collect(Collectors.joining()));
    }
    return found.get(0);
  }

  private List<CatalogEntry> named(String name) {
    return entries.stream()
        .filter(entry -> !name.isEmpty() && entry.answersTo(name))
        .sorted(CatalogEntry.ORDER)
        .toList();
  }

  /** The EDS file of an entry; of a template, the EDS file that it was made from. */
  public DataSheet sheet(String id) {
    CatalogEntry entry = resolve(id);
    Optional<DataSheet> sheet =
        switch (entry.kind()) {
          case LIBRARY ->
              Library.all().stream().filter(own -> own.id().equals(entry.id())).findAny();
          case IMPORTED -> store.sheet(entry.id());
          case TEMPLATE -> templates.slave(entry.id()).map(Templates::sheetOf);
        };
    return sheet.orElseThrow(() -> lost(entry));
  }

  /** The configured slave of a template, with no addresses; empty for any other entry. */
  public Optional<Station> template(String id) {
    CatalogEntry entry = resolve(id);
    return entry.kind() == CatalogEntry.Kind.TEMPLATE
        ? Optional.of(templates.slave(entry.id()).orElseThrow(() -> lost(entry)))
        : Optional.empty();
  }

  /** Whether {@link #saveTemplate} would replace a template. */
  public boolean hasTemplate(String name, Station slave) {
    return find(Templates.id(name, slave.device())).isPresent();
  }

  public CatalogEntry saveTemplate(String name, Station slave) {
    store.markFormat();
    String id = templates.save(name, slave);
    refresh();
    return resolve(id);
  }

  private static BadInputException lost(CatalogEntry entry) {
    return new BadInputException(
        "The catalog's copy of "
            + entry
            + " is damaged or missing. "
            + (entry.kind() == CatalogEntry.Kind.TEMPLATE
                ? "Save the template again."
                : "Import its EDS file again."));
  }

  /** The .ico file that came with an EDS file. */
  public Optional<byte[]> icon(CatalogEntry entry) {
    return store.icon(entry.sheet().id());
  }

  /** The EDS file for a device: of its exact revision, else the newest of its major revision. */
  public Optional<DataSheet> match(Identity device) {
    return Matching.best(entries, device, store).map(entry -> sheet(entry.id()));
  }

  /** The update to offer for a slave that uses {@code sheet}. Nothing is changed by asking. */
  public Optional<DataSheet> newerThan(DataSheet sheet) {
    return Matching.newer(entries, sheet, store).map(entry -> sheet(entry.id()));
  }

  /**
   * Imports files, folders and zips, with a verdict for each file. After Cancel, what was imported
   * stays.
   *
   * @param encodings the user's choice for a {@link Verdict#file}, or null to detect it
   */
  public List<Verdict> importAll(
      List<Path> paths, Function<String, @Nullable Charset> encodings, Progress progress) {
    try {
      return new Importer(store, encodings, progress).run(paths);
    } finally {
      refresh();
    }
  }

  /** Adds one EDS file, such as that of a described device. */
  public CatalogEntry add(DataSheet sheet) {
    store.put(sheet.requireDeviceNet(sheet.productName()), sheet.embeddedIcon());
    refresh();
    return resolve(sheet.id());
  }

  /** Projects and templates keep their own copy of an EDS file, so none is harmed. */
  public void remove(CatalogEntry entry) {
    switch (entry.kind()) {
      case LIBRARY ->
          throw new RefusedException(entry.name() + " comes with Dropline and cannot be removed.");
      case IMPORTED -> store.remove(entry.id());
      case TEMPLATE -> templates.remove(entry.id());
    }
    refresh();
  }

  /** Writes an entry's EDS file as a file for other tools. */
  public void export(CatalogEntry entry, Path file) {
    UserFiles.write(file, EdsText.encode(sheet(entry.id()).text()));
  }
}
