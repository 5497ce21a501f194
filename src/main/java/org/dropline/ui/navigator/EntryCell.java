package org.dropline.ui.navigator;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.control.TreeCell;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.dropline.ui.dragging.DropPreview;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.picture.Badge;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Draws one line of the Navigator: icon, name, a summary, and a badge for findings. */
final class EntryCell extends TreeCell<Entry> {
  private static final PseudoClass ALLOWED = PseudoClass.getPseudoClass("drop-allowed");
  private static final PseudoClass REFUSED = PseudoClass.getPseudoClass("drop-refused");

  /** The fold arrow, and one level of the tree, as window.css sets them. */
  private static final double MARGINS = 24;

  private static final double INDENT = 11;

  private final Workbench workbench;
  private final EntryLine line = new EntryLine();

  EntryCell(Workbench workbench) {
    this.workbench = workbench;
    setPrefWidth(0);
    setGraphic(line);
    line.setVisible(false);
    widthProperty().addListener((property, before, now) -> fitLine());
    Tips.install(this, this::tip);
  }

  @Override
  protected void updateItem(@Nullable Entry entry, boolean empty) {
    super.updateItem(entry, empty);
    // Hidden and not removed, which would cost it its styles.
    line.setVisible(entry != null);
    fitLine();
    render();
  }

  /** Sized here and not in a layout pass, where a change would ask for yet another. */
  private void fitLine() {
    Entry entry = getItem();
    line.setPrefWidth(
        Math.max(0, getWidth() - MARGINS - INDENT * (entry == null ? 0 : entry.depth())));
  }

  void showPreview(Optional<DropPreview> preview) {
    pseudoClassStateChanged(ALLOWED, preview.filter(DropPreview::allowed).isPresent());
    pseudoClassStateChanged(REFUSED, preview.filter(drop -> !drop.allowed()).isPresent());
  }

  void render() {
    Entry entry = getItem();
    Project project = workbench.project();
    if (entry instanceof Entry.Plc) {
      show(
          DeviceIcon.CPU,
          project.name().isBlank() ? "PLC" : project.name(),
          project.cpu().toString());
    } else if (entry instanceof Entry.InRack rack) {
      show(
          DeviceIcon.RACK, "Rack " + rack.number(), project.rack(rack.number()).slots() + " slots");
    } else if (entry instanceof Entry.OfNode line && project.contains(line.node())) {
      RackModule module = project.module(line.node());
      Station station = project.station(line.node());
      if (line.node().isModule()) {
        show(
            DeviceIcon.of(module.type()),
            "Slot " + module.slot().slot() + "  " + module.title(),
            module.baudKbps() + " kbit/s");
      } else {
        show(DeviceIcon.of(station.device()), station.label(), station.summary());
      }
    }
  }

  private void show(DeviceIcon picture, String title, String detail) {
    List<Finding> findings = findings();
    line.show(picture, title, detail, Badge.of(findings));
    setAccessibleText(
        title
            + ", "
            + detail
            + (findings.isEmpty() ? "" : ", " + Numbers.count(findings.size(), "problem")));
  }

  /** Its own findings, and those of the lines folded away beneath a module. Errors come first. */
  private List<Finding> findings() {
    Entry entry = getItem();
    NodeRef node = entry == null ? null : entry.asNode().orElse(null);
    boolean folded =
        node != null && node.isModule() && getTreeItem() != null && !getTreeItem().isExpanded();
    if (entry == null || entry instanceof Entry.InRack) {
      return List.of();
    }
    return workbench.document().checked().marks().stream()
        .filter(
            finding ->
                Objects.equals(finding.node(), node)
                    || (folded
                        && finding.node() != null
                        && NodeRef.ofModule(finding.node().module()).equals(node)))
        .toList();
  }

  private String tip() {
    List<String> messages = findings().stream().limit(5).map(Finding::message).toList();
    if (messages.isEmpty()) {
      return getItem() == null ? "" : line.wholeText();
    }
    return String.join("\n\n", messages);
  }
}
