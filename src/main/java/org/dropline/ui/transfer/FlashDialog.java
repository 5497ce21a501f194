package org.dropline.ui.transfer;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.WriteLog;
import org.dropline.online.transfer.Firmware;
import org.dropline.online.transfer.Flash;
import org.dropline.support.BadInputException;
import org.dropline.ui.transfer.TransferModel.Result;
import org.dropline.ui.transfer.TransferModel.State;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Upgrades a module's firmware through its RS-232 port. */
final class FlashDialog extends TransferDialog {
  private static final String SERIAL = "serial:";

  private final TextField file = new TextField();
  private final CheckBox longBlocks =
      new CheckBox("Send 1K blocks, which some receivers do not accept");
  private final ComboBox<Integer> waitSeconds = new ComboBox<>();

  FlashDialog(Workbench workbench) {
    super(
        workbench,
        "Flash Firmware",
        workbench.link().get().startsWith(SERIAL) ? workbench.link().get() : "");
    file.setId("firmware-file");
    file.setAccessibleText("Firmware file");
    HBox.setHgrow(file, Priority.ALWAYS);
    form.row("Firmware file", new HBox(6, file, Action.of("Browse…", this::browse).button()));
    addLinkRow(
        "Port", "serial:COM3", () -> model.findLinks(List.of(), link -> link.startsWith(SERIAL)));
    waitSeconds.getItems().setAll(Flash.USUAL_WAIT_SECONDS, 60, 300);
    waitSeconds.setValue(Flash.USUAL_WAIT_SECONDS);
    waitSeconds.setAccessibleText("Seconds to wait for the greeting");
    HBox wait = new HBox(8, waitSeconds, Widgets.label("seconds for the power to be cycled"));
    wait.setAlignment(Pos.CENTER_LEFT);
    form.row("Wait", wait).wide(longBlocks);
    finish(
        "Upgrade the firmware of a DNM200 or DNS201",
        "Connect a straight-through cable to the module's RS-232 port, press Flash, and then cycle"
            + " the rack's power, which stops the PLC. "
            + Flash.UNTRIED,
        "Flash",
        this::start);
    setOnShown(event -> Platform.runLater(file::requestFocus));
  }

  private void browse() {
    workbench.dialogs().openFile("Firmware File").ifPresent(path -> file.setText(path.toString()));
  }

  private void start() {
    Path path = firmwarePath();
    String typed = model.link.get().strip();
    if (typed.isEmpty()) {
      throw new BadInputException("Choose the serial port that the module is connected to.");
    }
    String port = typed.contains(":") ? Flash.port(LinkName.parse(typed)) : typed;
    model.start(
        progress -> Firmware.read(path),
        firmware -> {
          // The question opens once the reading has been reported as ended.
          Platform.runLater(() -> confirmAndFlash(firmware, port));
          return new Result(State.IDLE, "Ready to flash " + firmware + ".");
        });
  }

  private Path firmwarePath() {
    try {
      if (!file.getText().isBlank()) {
        return Path.of(file.getText().strip());
      }
    } catch (InvalidPathException e) {
      throw new BadInputException("\"" + file.getText() + "\" is not a file name. Use Browse.", e);
    }
    throw new BadInputException("Choose the vendor's firmware file first.");
  }

  private void confirmAndFlash(Firmware firmware, String port) {
    Flash flash =
        new Flash(firmware, longBlocks.isSelected(), Duration.ofSeconds(waitSeconds.getValue()));
    if (workbench.dialogs().confirmDanger("Replace the firmware?", flash.question(port), "Flash")) {
      WriteLog log = new WriteLog(workbench.folder());
      model.start(
          progress -> flash.run(workbench.adapters(), port, log, progress),
          outcome ->
              new Result(
                  outcome.watched() ? State.DONE : State.DOUBTFUL,
                  (outcome.report() + "\n" + String.join("\n", outcome.said())).strip()));
    }
  }
}
