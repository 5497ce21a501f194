package org.dropline.ui.toolchest;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.dropline.catalog.CatalogEntry;
import org.dropline.catalog.SheetSummary;
import org.dropline.catalog.Verdict;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsText;
import org.dropline.project.Station;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFiles;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.workbench.Dialogs.FileKind;
import org.dropline.ui.workbench.SharedCatalog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the user does with the catalog from the window. It holds no controls. */
final class CatalogWork {
  static final FileKind EDS = new FileKind("EDS files", "eds");

  /** A finished import, with what is needed to do it again in other encodings. */
  record Import(List<Path> paths, Map<String, Charset> encodings, List<Verdict> verdicts) {}

  private final Workbench workbench;
  private final SharedCatalog catalog;
  private final ObjectProperty<@Nullable Import> lastImport = new SimpleObjectProperty<>();
  private Optional<String> newest = Optional.empty();

  CatalogWork(Workbench workbench) {
    this.workbench = workbench;
    catalog = workbench.catalog();
  }

  ObservableValue<@Nullable Import> lastImport() {
    return lastImport;
  }

  /** The id of the entry that the last change added, once. */
  Optional<String> takeNewest() {
    Optional<String> id = newest;
    newest = Optional.empty();
    return id;
  }

  void haveDisk() {
    importPaths(
        workbench
            .dialogs()
            .openFiles("Have Disk", new FileKind("EDS files and zips", "eds", "zip")));
  }

  void importFolder() {
    workbench
        .dialogs()
        .chooseFolder("Import a Folder of EDS Files")
        .map(List::of)
        .ifPresent(this::importPaths);
  }

  void importPaths(List<Path> paths) {
    if (!paths.isEmpty()) {
      importPaths(paths, Map.of());
    }
  }

  void importPaths(List<Path> paths, Map<String, Charset> encodings) {
    String title = "Importing EDS files";
    workbench
        .tasks()
        .run(
            title,
            progress -> catalog.get().importAll(paths, encodings::get, progress),
            verdicts -> {
              workbench.log().info("Import: " + Verdict.tally(verdicts));
              changed(
                  verdicts.stream()
                      .map(Verdict::sheet)
                      .filter(Objects::nonNull)
                      .map(SheetSummary::id)
                      .findFirst());
              lastImport.set(new Import(paths, encodings, verdicts));
            },
            failure -> {
              catalog.changed();
              workbench.failures().show(title, failure);
            });
  }

  private void changed(Optional<String> added) {
    newest = added;
    if (added.isPresent()) {
      workbench.show("toolchest");
    }
    catalog.changed();
  }

  void add(DataSheet sheet) {
    catalog.ask(
        "Adding to the catalog", open -> open.add(sheet).id(), id -> changed(Optional.of(id)));
  }

  void remove(CatalogEntry entry) {
    String text =
        "Remove " + entry.name() + " from the catalog? Projects that use it keep their own copy.";
    if (workbench.dialogs().confirmDanger("Remove from Catalog", text, "Remove")) {
      catalog.ask(
          "Removing from the catalog",
          open -> {
            open.remove(entry);
            return entry;
          },
          removed -> changed(Optional.empty()));
    }
  }

  void export(DataSheet sheet) {
    String name =
        sheet.nameplate().catalogNumber().isEmpty() ? sheet.productName() : sheet.catalog();
    workbench
        .dialogs()
        .saveFile("Export EDS File", name.replaceAll("[^\\p{L}\\p{N}_-]+", "_") + ".eds", EDS)
        .ifPresent(
            file ->
                workbench
                    .tasks()
                    .run(
                        "Exporting an EDS file",
                        progress -> {
                          UserFiles.write(file, EdsText.encode(sheet.text()));
                          return file;
                        },
                        written -> workbench.log().info("Wrote " + written + ".")));
  }

  void saveTemplate(Station slave) {
    workbench
        .dialogs()
        .askText("Save as Template", "Template name", slave.title())
        .ifPresent(
            name ->
                catalog.ask(
                    "Saving a template",
                    open -> open.hasTemplate(name, slave),
                    exists -> saveTemplate(slave, name, exists)));
  }

  private void saveTemplate(Station slave, String name, boolean exists) {
    String question =
        "This device already has a template named \"" + name.strip() + "\". Replace it?";
    if (!exists || workbench.dialogs().confirm("Save as Template", question, "Replace")) {
      catalog.ask(
          "Saving a template",
          open -> open.saveTemplate(name, slave).id(),
          id -> changed(Optional.of(id)));
    }
  }

  /** The keyboard's way to do what a drag does: to the module last worked on, or its rack. */
  void place(Payload payload) {
    OptionalInt module = workbench.selection().module();
    if (payload instanceof Payload.NewModule) {
      int rack = workbench.module().map(chosen -> chosen.slot().rack()).orElse(0);
      workbench.drops().landOrRefuse(payload, new DropTarget.InRack(rack));
    } else if (module.isPresent()) {
      workbench.drops().landOrRefuse(payload, new DropTarget.Network(module.getAsInt()));
    } else {
      throw new RefusedException("The project has no master. Add a rack module first.");
    }
  }
}
