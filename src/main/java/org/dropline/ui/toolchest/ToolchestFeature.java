package org.dropline.ui.toolchest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.layout.HBox;
import org.dropline.eds.DataSheet;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** The Toolchest pane, import by menu and by drop, templates, and the offer of newer EDS files. */
public final class ToolchestFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    CatalogWork work = new CatalogWork(workbench);
    SheetUpdates updates = new SheetUpdates(workbench);
    List<Action> actions =
        List.of(
            Action.of("Import EDS Files…", work::haveDisk)
                .icon(Icon.IMPORT)
                .key("Shortcut+Shift+O"),
            Action.of("Import EDS Folder…", work::importFolder),
            Action.of(
                "Describe a Device…",
                () -> new DescribeDialog(workbench, work).showAndWait().ifPresent(work::add)));
    window.stylesheet(Objects.requireNonNull(ToolchestFeature.class.getResource("toolchest.css")));
    window.toolchest(() -> new ToolchestPane(workbench, work, actions));
    actions.forEach(action -> window.menu(MenuName.TOOLS, action));
    window.importItem(Action.of("EDS Files…", work::haveDisk));
    window.fileDrop(ToolchestFeature::mayHoldSheets, work::importPaths);
    window.banner(banner(updates));
    window.nodeActions(
        node -> node.isModule() ? List.of() : slaveActions(workbench, work, updates, node));
    work.lastImport()
        .addListener(
            (property, before, now) -> {
              // One good file needs no dialog: the Toolchest shows it.
              if (now != null
                  && (now.verdicts().size() > 1 || now.verdicts().get(0).sheet() == null)) {
                new ImportDialog(workbench, work, now).show();
              }
            });
  }

  /** An EDS file can have any extension, so all is taken that other features have no name for. */
  private static boolean mayHoldSheets(Path file) {
    return !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(dnet|init)")
        && !CaptureFormat.claims(file);
  }

  private static List<Action> slaveActions(
      Workbench workbench, CatalogWork work, SheetUpdates updates, NodeRef node) {
    Station slave = workbench.project().station(node);
    List<Action> actions = new ArrayList<>();
    actions.add(Action.of("Save as Template…", () -> work.saveTemplate(slave)));
    DataSheet sheet = slave.device().sheet();
    if (sheet != null) {
      actions.add(Action.of("View EDS Text…", () -> new SourceDialog(workbench, sheet, 1).show()));
    }
    if (updates.newerFor(node).isPresent()) {
      actions.add(Action.of("Update EDS File", () -> updates.update(List.of(node))));
    }
    return actions;
  }

  private static HBox banner(SheetUpdates updates) {
    HBox banner = Widgets.bar();
    banner.setId("sheet-updates");
    banner.setVisible(false);
    updates
        .offer()
        .addListener(
            (property, before, now) -> {
              banner
                  .getChildren()
                  .setAll(
                      Glyph.of(Icon.UPDATE, "accent"),
                      Widgets.paragraph(now),
                      Widgets.spacer(),
                      Action.of("Update", updates::accept).button(),
                      Action.of("Not Now", updates::decline).button());
              banner.setVisible(!now.isEmpty());
            });
    return banner;
  }
}
