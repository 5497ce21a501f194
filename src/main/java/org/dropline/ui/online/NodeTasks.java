package org.dropline.ui.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.parameters.Swap;
import org.dropline.project.Station;
import org.dropline.support.DroplineException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Commissioning and replacing a device: each looks first, asks, and only then writes. */
final class NodeTasks {
  private record Change(int mac, @Nullable Integer newMac, @Nullable Baud newBaud) {}

  private final Workbench workbench;
  private final OnlineLink link;
  private final LiveModel live;

  NodeTasks(Workbench workbench, OnlineLink link, LiveModel live) {
    this.workbench = workbench;
    this.link = link;
    this.live = live;
  }

  void commission(int mac) {
    ComboBox<String> node = Controls.code("commission-node", "Node", 280);
    node.getItems().setAll(live.nodeLabels());
    Controls.show(node, mac);
    TextField newMac = Controls.field("commission-mac", "New MAC ID", "", 4);
    newMac.setPromptText("Keep");
    ComboBox<Optional<Baud>> newBaud = baudChoice("commission-baud", "Keep");
    ThemedDialog<Change> dialog = new ThemedDialog<>(workbench, "Commission a Node");
    dialog.setContent(
        new Form()
            .row("Node", node)
            .row("New MAC ID", newMac)
            .row("New baud rate", newBaud)
            .wide(
                advice(
                    "A node takes a new MAC ID at once, and a new baud rate at its next power-up."
                        + " Dropline reads the node and asks before it writes.")));
    dialog.addOkCancel(
        "Next",
        () -> {
          Change change =
              new Change(
                  Controls.number(node),
                  newMac.getText().isBlank() ? null : Numbers.parseInt(newMac.getText()),
                  newBaud.getValue().orElse(null));
          Commissioning.validate(change.mac(), change.newMac(), change.newBaud());
          return change;
        });
    dialog
        .showAndWait()
        .ifPresent(
            change ->
                link.run(
                    "Commission",
                    session ->
                        Commissioning.plan(
                            session, change.mac(), change.newMac(), change.newBaud()),
                    this::confirm));
  }

  static ComboBox<Optional<Baud>> baudChoice(String id, String none) {
    return Controls.choice(
        id,
        "Baud rate",
        Stream.concat(Stream.of(Optional.<Baud>empty()), Stream.of(Baud.values()).map(Optional::of))
            .toList(),
        baud -> baud.map(Baud::toString).orElse(none));
  }

  private static Label advice(String text) {
    Label label = Widgets.paragraph(text, "muted");
    label.setPrefWidth(420);
    return label;
  }

  private void confirm(Commissioning plan) {
    if (link.confirm("Commission " + plan.node().label(), plan.question(), "Write")) {
      link.run(
          "Commission",
          session -> plan.apply(session, link.log()),
          message -> report("Commissioned", message, true),
          failure -> failed("Commission", failure));
    }
  }

  void replace(Station slave) {
    TextField from =
        Controls.field("replace-from", "New device's MAC ID", String.valueOf(Swap.FACTORY_MAC), 4);
    ThemedDialog<Integer> dialog = new ThemedDialog<>(workbench, "Replace " + slave.label());
    dialog.setContent(
        new Form()
            .wide(
                advice(
                    "1. Take the failed device off the network.\n2. Connect the new "
                        + slave.device().title()
                        + ", at the network's baud rate.\n"
                        + "3. Dropline checks its identity and I/O sizes, and shows what it will"
                        + " write: the project's parameters, then MAC ID "
                        + Numbers.twoDigits(slave.mac())
                        + "."
                        + (workbench.chosenLink().isSimulation()
                            ? "\n\nOn a simulated network Dropline does steps 1 and 2, unless I/O"
                                + " checkout is running."
                            : "")))
            .row("New device's MAC ID", from));
    dialog.addOkCancel(
        "Find the Device", () -> Identifiers.requireMac(Numbers.parseInt(from.getText())));
    dialog
        .showAndWait()
        .ifPresent(
            mac ->
                link.run("Replace", session -> Swap.plan(session, slave, mac), this::confirmSwap));
  }

  private void confirmSwap(Swap swap) {
    List<String> remarks = new ArrayList<>(swap.warnings());
    remarks.add(swap.addressQuestion() + " " + WriteDialog.destination(workbench));
    new WriteDialog(
            workbench,
            "Replace " + swap.values().slave().label(),
            List.of(swap.values()),
            remarks,
            "Replace")
        .showAndWait()
        .ifPresent(
            ticked ->
                link.run(
                    "Replace",
                    session -> swap.with(ticked.get(0)).apply(session, link.log()),
                    this::swapped,
                    failure -> failed("Replace", failure)));
  }

  private void swapped(Swap.Result result) {
    report(
        result.verified() ? "Replaced" : "Not fully replaced",
        result.message()
            + result.parameters().notTaken().stream()
                .map(value -> "\n" + value.parameter() + ": " + value.state())
                .collect(Collectors.joining())
            + result.parameters().notes().stream()
                .map(note -> "\n\n" + note)
                .collect(Collectors.joining()),
        result.verified());
  }

  /**
   * The node may have moved before the failure. After Cancel or a lost link, nothing more is sent.
   */
  private void failed(String title, DroplineException failure) {
    workbench.failures().show(title, failure);
    if (failure instanceof RefusedException || failure instanceof NoAnswerException) {
      live.refresh();
    } else {
      live.forget();
    }
  }

  private void report(String title, String result, boolean good) {
    String message = workbench.chosenLink().mark(result);
    if (good) {
      workbench.log().info(message);
      workbench.dialogs().inform(title, message);
    } else {
      workbench.log().error(message);
      workbench.dialogs().error(title, message);
    }
    live.refresh();
  }
}
