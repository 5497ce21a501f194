package org.dropline.ui.online;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Tips;
import org.dropline.ui.workbench.WhileVisible;
import org.dropline.ui.workbench.Widgets;

/** The Online tab: how Dropline is on the bus, and one page for each kind of work. */
final class OnlinePane extends BorderPane {
  /** The pages, in order. */
  enum Page {
    NODES("Nodes"),
    PARAMETERS("Parameters"),
    CONSOLE("Console"),
    REGISTERS("Registers"),
    GRT1("GRT1"),
    WRITES("Write log");

    private final String title;

    Page(String title) {
      this.title = title;
    }
  }

  private final Map<Page, Node> built = new EnumMap<>(Page.class);

  OnlinePane(
      OnlineLink link, ObjectProperty<Page> page, Function<Page, Node> build, Action goOffline) {
    HBox pages = new HBox();
    for (Page each : Page.values()) {
      ToggleButton button = new ToggleButton(each.title);
      button.setId("online-" + each.name().toLowerCase(Locale.ROOT));
      button.setMinWidth(Region.USE_PREF_SIZE);
      button
          .getStyleClass()
          .add(
              each == Page.NODES
                  ? "left-pill"
                  : each == Page.WRITES ? "right-pill" : "center-pill");
      button.setOnAction(
          event -> {
            page.set(each);
            button.setSelected(true);
          });
      WhileVisible.follow(button, () -> button.setSelected(page.get() == each), page);
      pages.getChildren().add(button);
    }
    ComboBox<Optional<Baud>> baud = NodeTasks.baudChoice("online-baud", "Project's baud");
    baud.valueProperty().bindBidirectional(link.baud());
    Tips.install(baud, () -> "The baud rate at which the network runs now");
    ComboBox<Optional<Integer>> as =
        Controls.choice(
            "online-as",
            "Dropline's MAC ID",
            IntStream.rangeClosed(-1, Identifiers.MAX_MAC)
                .mapToObj(mac -> Optional.of(mac).filter(real -> real >= 0))
                .toList(),
            mac -> mac.map(number -> "As MAC " + Numbers.twoDigits(number)).orElse("Free MAC"));
    as.valueProperty().bindBidirectional(link.as());
    Tips.install(as, () -> "Dropline's own MAC ID on the network");
    setTop(Widgets.bar(pages, Widgets.spacer(), baud, as, goOffline.iconButton()));
    WhileVisible.follow(this, () -> setCenter(built.computeIfAbsent(page.get(), build)), page);
  }
}
