package org.dropline.ui.toolchest;

import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.catalog.CatalogEntry;
import org.dropline.catalog.SheetSummary;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.DataSheet;
import org.dropline.eds.IoOffer;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Modular;
import org.dropline.eds.Nameplate;
import org.dropline.eds.syntax.Warning;
import org.dropline.support.Numbers;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the selected tool is: identity, sizes, and each warning with its line of the source. */
final class ToolDetails extends ScrollPane {
  private static final int WARNINGS_SHOWN = 20;

  private final Workbench workbench;
  private final CatalogWork work;
  private final SheetIcons icons;
  private final VBox lines = new VBox();
  private @Nullable Tool shown;

  ToolDetails(Workbench workbench, CatalogWork work, SheetIcons icons) {
    this.workbench = workbench;
    this.work = work;
    this.icons = icons;
    setId("toolchest-details");
    setContent(lines);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    lines.getStyleClass().add("tool-details");
    hint();
  }

  private void hint() {
    lines
        .getChildren()
        .setAll(
            Widgets.paragraph(
                "Drag a device onto a master, or select it to see its sizes. Drop EDS files,"
                    + " folders or zips on the window to import them.",
                "muted"));
  }

  /** Shows what is known without an EDS file. */
  void show(@Nullable Tool tool) {
    if (Objects.equals(tool, shown)) {
      return;
    }
    shown = tool;
    if (tool == null || tool instanceof Tool.Heading) {
      hint();
      return;
    }
    start(tool);
    if (tool instanceof Tool.ForRack module) {
      add(Widgets.paragraph(module.type().description(), "muted"));
      add(
          Action.of("Add to Rack", () -> work.place(new Payload.NewModule(module.type())))
              .icon(Icon.PLUS)
              .button());
      fact("I/O limit", Numbers.count(module.type().ioLimit(), "byte") + " each way");
    }
  }

  private void start(Tool tool) {
    Label title = Widgets.paragraph(tool.title(), "strong");
    SheetIcons.View icon = icons.new View(24);
    icon.show(tool);
    title.setGraphic(icon);
    title.setGraphicTextGap(8);
    lines.getChildren().setAll(title);
    setVvalue(0);
  }

  void show(Tool.ForNetwork tool, PickedEntry picked) {
    shown = tool;
    start(tool);
    DataSheet sheet = picked.sheet();
    SheetSummary summary = picked.entry().sheet();
    Nameplate plate = summary.nameplate();
    add(Widgets.paragraph((plate.vendorName() + "  " + plate.catalogNumber()).strip(), "muted"));
    add(buttons(picked));
    if (!picked.entry().scannable()) {
      add(
          Widgets.paragraph(
              "It has no I/O connection of its own, so a master cannot scan it.", "note"));
    }
    summary.connections().forEach((type, sizes) -> fact(type.label(), sizes(picked, type, sizes)));
    if (!sheet.parameters().isEmpty()) {
      fact("Parameters", Numbers.grouped(sheet.parameters().size()));
    }
    sheet.modular().ifPresent(modular -> fact("Modular", describe(modular)));
    warnings(sheet);
    fact("Type", plate.deviceTypeName());
    fact("Identity", Objects.toString(plate.identity(), "not checked"));
    fact("Source", picked.entry().origin());
    fact("Id", picked.entry().id());
    add(Widgets.paragraph(sheet.file().description(), "muted"));
  }

  private Node buttons(PickedEntry picked) {
    DataSheet sheet = picked.sheet();
    Button add =
        Action.of("Add", () -> work.place(picked.payload()))
            .icon(Icon.PLUS)
            .tip("Add it to the selected master")
            .disabledIf(!picked.entry().scannable())
            .button();
    add.setId("toolchest-add");
    Button remove =
        Action.of("Remove from Catalog…", () -> work.remove(picked.entry()))
            .icon(Icon.DELETE_OUTLINE)
            .disabledIf(picked.entry().kind() == CatalogEntry.Kind.LIBRARY)
            .iconButton();
    remove.setId("toolchest-remove");
    return new HBox(
        2,
        add,
        Widgets.spacer(),
        Action.of("View EDS Text…", () -> new SourceDialog(workbench, sheet, 1).show())
            .icon(Icon.FILE_DOCUMENT_OUTLINE)
            .iconButton(),
        Action.of("Export EDS File…", () -> work.export(sheet))
            .icon(Icon.EXPORT_VARIANT)
            .iconButton(),
        remove);
  }

  private static String sizes(PickedEntry picked, ConnectionType type, IoSizes sizes) {
    DataSheet sheet = picked.sheet();
    String text = sizes.inputBytes() + " B in, " + sizes.outputBytes() + " B out";
    IoOffer offer = sheet.connections().get(type);
    if (picked.template().isPresent() || offer == null) {
      return text;
    }
    int others = Math.max(0, offer.inputs().size() - 1) + Math.max(0, offer.outputs().size() - 1);
    return (sheet.anySize() ? "any size" : text)
        + (sheet.defaultConnections().contains(type) ? ", default" : "")
        + (others == 0 ? "" : "\n" + Numbers.count(others, "alternative"));
  }

  private static String describe(Modular modular) {
    return modular.slots() > 0
        ? "a chassis of " + Numbers.count(modular.slots(), "slot")
        : "takes "
            + Numbers.count(modular.width(), "slot")
            + ", fits "
            + Numbers.count(modular.racks().size(), "rack type");
  }

  private void warnings(DataSheet sheet) {
    List<Warning> all = sheet.warnings();
    for (Warning warning : all.subList(0, Math.min(all.size(), WARNINGS_SHOWN))) {
      Hyperlink source =
          new Hyperlink(
              warning.line() + ": " + SourceDialog.cut(sheet.line(warning.line()).strip()));
      source.setMnemonicParsing(false);
      source.getStyleClass().add("mono");
      source.setOnAction(event -> new SourceDialog(workbench, sheet, warning.line()).show());
      Label message = Widgets.paragraph(warning.message());
      message.setGraphic(Glyph.of(Icon.ALERT_OUTLINE, "warning"));
      VBox both = new VBox(message, source);
      both.getStyleClass().add("tool-warning");
      add(both);
    }
    if (all.size() > WARNINGS_SHOWN) {
      add(
          Action.of(
                  "All " + all.size() + " Warnings…",
                  () -> new SourceDialog(workbench, sheet, 1).show())
              .button());
    }
  }

  private void fact(String name, String value) {
    Label label = Widgets.label(name, "muted", "tool-fact");
    add(new HBox(label, Widgets.paragraph(value)));
  }

  private void add(Node line) {
    lines.getChildren().add(line);
  }
}
