package org.dropline.ui.plant;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.dropline.catalog.CatalogEntry;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.diff.ProjectDiff;
import org.dropline.support.Numbers;
import org.dropline.ui.editing.SearchList;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Puts another device or revision in a slave's place, and shows first what that changes. */
final class ReplaceDialog extends ThemedDialog<Project> {
  private final Workbench workbench;
  private final NodeRef node;
  private final SearchList<CatalogEntry> list;
  private final TextTable changes =
      DifferencesDialog.table("Now", "After", "Choose a device to see what changes.");
  private final Label verdict = Widgets.paragraph("", "note");
  private final ObjectProperty<@Nullable Project> result = new SimpleObjectProperty<>();

  private ReplaceDialog(Workbench workbench, NodeRef node, List<CatalogEntry> entries) {
    super(workbench, "Replace " + workbench.project().label(node));
    this.workbench = workbench;
    this.node = node;
    list = SearchList.ofDevices(kinFirst(entries, workbench.project().station(node).device()));
    list.setPrefHeight(250);
    list.chosen().addListener((property, before, now) -> choose(now));
    choose(list.chosen().getValue());
    changes.setPrefHeight(170);
    changes.getColumns().get(0).setVisible(false);
    verdict.setText("The name, the MAC ID and the addresses stay.");
    VBox content = new VBox(10, list, changes, verdict);
    content.setPrefSize(720, 520);
    setContent(content);
    addOkCancel("Replace", () -> Objects.requireNonNull(result.get()))
        .disableProperty()
        .bind(result.isNull());
    focusFirst(list.query());
  }

  static void open(Workbench workbench, NodeRef node) {
    Project project = workbench.project();
    workbench
        .catalog()
        .ask(
            "Read the catalog",
            catalog ->
                catalog.search("").stream()
                    .filter(
                        entry -> entry.scannable() && entry.kind() != CatalogEntry.Kind.TEMPLATE)
                    .toList(),
            entries -> {
              // After an edit in the meantime, the position may be another slave's.
              if (project.equals(workbench.project())) {
                new ReplaceDialog(workbench, node, entries)
                    .showAndWait()
                    .ifPresent(
                        replaced ->
                            workbench
                                .document()
                                .edit("Replace " + project.label(node), before -> replaced));
              }
            });
  }

  /** Other revisions of the same product are the likeliest choice. */
  private static List<CatalogEntry> kinFirst(List<CatalogEntry> entries, Device device) {
    return entries.stream()
        .sorted(Comparator.comparing(entry -> !entry.name().equalsIgnoreCase(device.title())))
        .toList();
  }

  private void choose(@Nullable CatalogEntry entry) {
    result.set(null);
    changes.getItems().clear();
    if (entry != null) {
      workbench
          .catalog()
          .ask(
              "Read the EDS file",
              catalog -> catalog.sheet(entry.id()),
              sheet -> {
                if (entry.equals(list.chosen().getValue())) {
                  preview(Device.of(sheet));
                }
              });
    }
  }

  private void preview(Device device) {
    Checked before = workbench.document().checked();
    Project after = SlaveEdits.replace(before.project(), node, device);
    DifferencesDialog.fill(changes, ProjectDiff.between(before.project(), after));
    changes.setPlaceholder(Widgets.label("This is the device that the slave has now.", "muted"));
    List<Finding> errors =
        Checker.check(after).notIn(before).stream().filter(Finding::error).toList();
    verdict.setText(
        errors.isEmpty()
            ? "The name, the MAC ID and the addresses stay, and there is no new error. Check that"
                + " the new device's data means the same."
            : "This causes "
                + Numbers.count(errors.size(), "error")
                + ". "
                + errors.get(0).message());
    verdict.getStyleClass().setAll("label", "note");
    if (!errors.isEmpty()) {
      verdict.getStyleClass().add("warning");
    }
    result.set(after);
  }
}
