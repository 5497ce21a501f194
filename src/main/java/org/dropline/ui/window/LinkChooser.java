package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.online.links.LinkKind;
import org.dropline.online.links.LinkName;
import org.dropline.online.links.LinkSurvey;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** The toolbar's choice of link: what is plugged in, one used before, or the simulated network. */
final class LinkChooser extends MenuButton {
  private final Workbench workbench;
  private final Supplier<LinkSurvey> survey;
  private List<LinkSurvey.Found> found = List.of();

  LinkChooser(Workbench workbench, Supplier<LinkSurvey> survey) {
    this.workbench = workbench;
    this.survey = survey;
    setId("link");
    setMnemonicParsing(false);
    setMaxWidth(230);
    // Both ends of a link's name matter: its kind, and its port or file.
    setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
    setGraphic(Glyph.of(Icon.CONNECTION));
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
    return link.equals(LinkName.SIMULATED) ? "Simulated network" : link;
  }

  private void search() {
    list();
    workbench
        .tasks()
        .run(
            "Looking for ports",
            progress -> survey.get().links(),
            links -> {
              if (!links.equals(found)) {
                found = links;
                list();
                reopenToFit();
              }
            });
  }

  /** An open menu keeps its place when it grows, which can put its edge off the screen. */
  private void reopenToFit() {
    if (isShowing()) {
      setOnShowing(null);
      hide();
      show();
      setOnShowing(event -> search());
    }
  }

  /** Recognized adapters come first. A serial port has a submenu of what it may lead to. */
  private void list() {
    Map<String, String> direct = new LinkedHashMap<>();
    Map<String, Menu> ports = new LinkedHashMap<>();
    for (LinkSurvey.Found each : found) {
      String link = each.link().toString();
      if (each.recognized() || !each.onSerialPort()) {
        direct.put(link, each.description() + " (" + link + ")");
      }
      if (each.onSerialPort()) {
        Menu port = ports.computeIfAbsent(each.address(), address -> new Menu(address));
        port.setMnemonicParsing(false);
        port.getItems().add(choice(link, each.kind().description() + " (" + link + ")"));
        if (!each.recognized()) {
          port.setText(each.address() + ": " + each.description());
        }
      }
    }
    workbench.settings().list("recent-links").forEach(link -> direct.putIfAbsent(link, link));
    direct.computeIfAbsent(workbench.link().get(), LinkChooser::describe);
    direct.put(LinkName.SIMULATED, describe(LinkName.SIMULATED));
    List<MenuItem> items = new ArrayList<>();
    direct.forEach((link, label) -> items.add(choice(link, label)));
    items.add(new SeparatorMenuItem());
    items.addAll(ports.values());
    items.add(Action.of("Other Link…", this::ask).menuItem());
    getItems().setAll(items);
  }

  private MenuItem choice(String link, String label) {
    RadioMenuItem item = new RadioMenuItem(label);
    item.setMnemonicParsing(false);
    item.setSelected(link.equals(workbench.link().get()));
    item.setOnAction(event -> workbench.link().set(link));
    return item;
  }

  private void ask() {
    ThemedDialog<String> dialog = new ThemedDialog<>(workbench, "Other Link");
    TextField text = new TextField(workbench.link().get());
    Form forms = new Form();
    for (LinkKind kind : LinkKind.ALL) {
      forms.addRow(
          forms.getRowCount(),
          Widgets.label(kind.example(), "mono"),
          Widgets.label(kind.description(), "muted"));
    }
    dialog.setContent(new VBox(14, new Form().row("Link", text), forms));
    dialog.addOkCancel("Use Link", () -> LinkName.parse(text.getText().strip()).toString());
    dialog.focusFirst(text);
    dialog.showAndWait().ifPresent(workbench.link()::set);
  }
}
