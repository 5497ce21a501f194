package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.online.links.LinkName;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Form;
import org.dropline.ui.workbench.Glyph;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Tips;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;

/** The toolbar's choice of link: the soft module, what is plugged in, or one used before. */
final class LinkChooser extends MenuButton {
  private static final String SOFT_MODULE = "Simulated network";

  private final Workbench workbench;
  private final List<Supplier<List<String>>> sources;
  private List<String> found = List.of();

  LinkChooser(Workbench workbench, List<Supplier<List<String>>> sources) {
    this.workbench = workbench;
    this.sources = sources;
    setId("link");
    setMnemonicParsing(false);
    setMaxWidth(230);
    // Both ends of a link's name matter: its kind, and its port or file.
    setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
    setGraphic(Glyph.of(MaterialDesignC.CONNECTION));
    textProperty().bind(workbench.link().map(LinkChooser::describe));
    accessibleTextProperty().bind(textProperty().map(link -> "Link: " + link));
    Tips.install(this, () -> "The link for downloads and online work: " + getText());
    setOnShowing(event -> search());
    list();
  }

  /** It says where a download or a write will go, so the toolbar gives way to it. */
  @Override
  protected double computeMinWidth(double height) {
    return Math.min(prefWidth(height), getMaxWidth());
  }

  private static String describe(String link) {
    return link.equals(LinkName.SIMULATED) ? SOFT_MODULE : link;
  }

  private void search() {
    list();
    workbench
        .tasks()
        .run(
            "Looking for ports",
            progress -> sources.stream().flatMap(source -> source.get().stream()).toList(),
            links -> {
              found = links;
              list();
            });
  }

  private void list() {
    Set<String> links = new LinkedHashSet<>(List.of(LinkName.SIMULATED));
    links.addAll(workbench.settings().list("recent-links"));
    links.addAll(found);
    List<MenuItem> items = new ArrayList<>();
    for (String link : links) {
      RadioMenuItem item = new RadioMenuItem(describe(link));
      item.setMnemonicParsing(false);
      item.setSelected(link.equals(workbench.link().get()));
      item.setOnAction(event -> workbench.link().set(link));
      items.add(item);
    }
    items.add(new SeparatorMenuItem());
    items.add(Action.of("Other Link…", this::ask).menuItem());
    getItems().setAll(items);
  }

  private void ask() {
    ThemedDialog<String> dialog = new ThemedDialog<>(workbench, "Other Link");
    TextField text = new TextField(workbench.link().get());
    Form forms = new Form();
    Stream.of(
            "serial:COM3=The module's RS-232 port",
            "slcan:/dev/ttyUSB0=An SLCAN adapter",
            "pcan:PCAN_USBBUS1=A PEAK adapter",
            "socketcan:can0=A Linux CAN interface",
            "socketcand:HOST:29536/can0=A CAN interface of another computer",
            "virtual:line.dnet=That project, simulated")
        .map(line -> line.split("="))
        .forEach(
            line ->
                forms.addRow(
                    forms.getRowCount(),
                    Widgets.label(line[0], "mono"),
                    Widgets.label(line[1], "muted")));
    dialog.setContent(new VBox(14, new Form().row("Link", text), forms));
    dialog.addOkCancel("Use Link", () -> LinkName.parse(text.getText()).toString());
    dialog.focusFirst(text);
    dialog.showAndWait().ifPresent(workbench.link()::set);
  }
}
