package org.dropline.ui.online;

import java.util.Optional;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;

/** A tab for work on the live network, under a bar that says how Dropline joins the bus. */
final class OnlinePane extends BorderPane {
  /** The tabs, in order. */
  enum Page {
    NODES("online", "Live network", "online.md#browse", "The nodes that answer on the link"),
    PARAMETERS(
        "live-parameters", "Parameters", "parameters.md", "Read and write a device's parameters"),
    CONSOLE(
        "console", "Console", "online.md#explicit-console", "Send one explicit message to a node"),
    REGISTERS(
        "registers",
        "Registers",
        "online.md#explicit-console",
        "Read and write the registers of a Control Station"),
    GRT1(
        "grt1",
        "GRT1",
        "online.md#explicit-console",
        "The status, running time and alarms of an Omron GRT1"),
    WRITES(
        "writes",
        "Write log",
        "online.md#the-write-log",
        "Everything that Dropline has written to a device"),
    HEALTH("health", "Health", "health.md", "What each node reports about its own condition"),
    FAULTED(
        "faulted",
        "Faulted nodes",
        "rescue.md#faulted-nodes",
        "Nodes that stay offline because of a duplicate MAC ID");

    final String id;
    final String title;
    final String manualPage;
    private final String purpose;

    Page(String id, String title, String manualPage, String purpose) {
      this.id = id;
      this.title = title;
      this.manualPage = manualPage;
      this.purpose = purpose;
    }
  }

  OnlinePane(OnlineLink link, Page page, Node content, Action goOffline) {
    super(content);
    Label purpose = Widgets.aside(page.purpose);
    purpose.setAlignment(Pos.CENTER_LEFT);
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
    setTop(Widgets.bar(purpose, baud, as, goOffline.iconButton()));
  }
}
