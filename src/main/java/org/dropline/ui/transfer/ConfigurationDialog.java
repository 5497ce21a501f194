package org.dropline.ui.transfer;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.dropline.check.InitBuilder;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.WriteLog;
import org.dropline.online.transfer.Transfers;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.ui.transfer.TransferModel.Result;
import org.dropline.ui.transfer.TransferModel.State;
import org.dropline.ui.widgets.MacChooser;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Download, Verify and Upload: each names a link and, on CAN, where the module is now. */
final class ConfigurationDialog extends TransferDialog {
  private final BuiltInModule builtIn;
  private final String job;
  private final MacChooser mac =
      new MacChooser(
          "The module's MAC ID now", IntStream.rangeClosed(0, Station.MAX_MAC).boxed().toList());
  private final ComboBox<Baud> baud = new ComboBox<>();

  private ConfigurationDialog(Workbench workbench, BuiltInModule builtIn, String title) {
    super(workbench, title, workbench.link().get());
    this.builtIn = builtIn;
    job = title;
    addLinkRow(
        "Link",
        "serial:COM3 or slcan:COM4",
        () -> model.findLinks(List.of(LinkName.SIMULATED), link -> true));
    mac.setId("module-mac");
    baud.getItems().setAll(Baud.values());
    baud.setAccessibleText("The network's baud rate now");
    HBox place = new HBox(8, Widgets.label("MAC ID"), mac, baud);
    place.setAlignment(Pos.CENTER_LEFT);
    place.disableProperty().bind(model.link.map(link -> link.strip().startsWith("serial:")));
    form.row("Module is now at", place);
    form.add(
        Widgets.label("A new module is at MAC ID 0 and 125 kbit/s.", "muted"),
        1,
        form.getRowCount());
    suggestPlace();
    model.link.addListener(
        (property, before, now) -> {
          if (List.of(before, now).contains(LinkName.SIMULATED)) {
            suggestPlace();
          }
        });
  }

  private void suggestPlace() {
    Optional<RackModule> module =
        workbench.module().map(open -> onBuiltIn() ? builtIn.held(open) : open);
    mac.setMac(module.map(RackModule::mac).orElse(0));
    baud.setValue(module.map(RackModule::baud).orElse(Baud.K125));
  }

  static void download(Workbench workbench, BuiltInModule builtIn, int module) {
    InitFile file = InitBuilder.build(workbench.project(), module, "download");
    ConfigurationDialog dialog = new ConfigurationDialog(workbench, builtIn, "Download");
    CheckBox force =
        new CheckBox("Force: send even if the device does not announce Dropline's format");
    dialog.form.wide(force);
    dialog.finish(
        heading(workbench, module, file),
        Transfers.REAL_MODULES
            + " For a real module, copy the values from the entry sheet. It takes only firmware"
            + " from Dropline, by GE's documented procedure. That has not been tried on a real"
            + " module.",
        "Download",
        () -> dialog.startDownload(file, force.isSelected()));
    Button sheet = dialog.addButton("Show Entry Sheet", ButtonData.LEFT);
    sheet.disableProperty().bind(dialog.model.running);
    sheet.addEventFilter(ActionEvent.ACTION, event -> workbench.show(TransferFeature.ENTRY_SHEET));
    dialog.show();
  }

  static void verify(Workbench workbench, BuiltInModule builtIn, int module) {
    InitFile file = InitBuilder.build(workbench.project(), module, "verify");
    ConfigurationDialog dialog = new ConfigurationDialog(workbench, builtIn, "Verify");
    dialog.finish(
        heading(workbench, module, file),
        "Reads the module's configuration and compares it with the project. Nothing is written.",
        "Verify",
        () -> dialog.startVerify(file));
    dialog.show();
  }

  static void upload(Workbench workbench, BuiltInModule builtIn) {
    ConfigurationDialog dialog = new ConfigurationDialog(workbench, builtIn, "Upload");
    dialog.finish(
        "Read a module's configuration into a new project",
        "An upload has the module's settings, scan list and addresses. It has names and EDS files"
            + " only if they were downloaded, and never the cable plan or parameter values. Only"
            + " Dropline's soft module can be read.",
        "Upload",
        dialog::startUpload);
    dialog.show();
  }

  private static String heading(Workbench workbench, int module, InitFile file) {
    return "Slot " + workbench.project().module(module).slot() + ": " + file;
  }

  private void startDownload(InitFile file, boolean force) {
    Transfers transfers = transfers();
    LinkName link = workbench.chosenLink();
    boolean simulated = onBuiltIn();
    if (!simulated
        && !workbench
            .dialogs()
            .confirmDanger(
                "Download to the module?", transfers.question(file, force), "Download")) {
      return;
    }
    WriteLog log = new WriteLog(workbench.folder());
    model.start(
        progress -> transfers.download(file, force, log, progress),
        outcome -> {
          if (simulated) {
            builtIn.remember(file);
          }
          mac.setMac(file.module().mac());
          baud.setValue(file.module().baud());
          return new Result(
              outcome == Transfers.Outcome.VERIFIED ? State.DONE : State.DOUBTFUL,
              link.mark(outcome.report(file)));
        });
  }

  private void startVerify(InitFile file) {
    Transfers transfers = transfers();
    LinkName link = workbench.chosenLink();
    model.start(
        progress -> transfers.verify(file, progress),
        found -> new Result(found.same() ? State.DONE : State.DOUBTFUL, link.mark(found.report())));
  }

  private void startUpload() {
    Transfers transfers = transfers();
    LinkName link = workbench.chosenLink();
    model.start(
        transfers::upload,
        file -> {
          Platform.runLater(
              () -> {
                close();
                workbench.files().openUnsaved(file.project());
              });
          return new Result(State.DONE, link.mark(file + "."));
        });
  }

  private boolean onBuiltIn() {
    return model.link.get().strip().equals(LinkName.SIMULATED);
  }

  /** The link that is used here becomes the window's. */
  private Transfers transfers() {
    LinkName link = LinkName.parse(model.link.get().strip());
    workbench.link().set(link.toString());
    RackModule module = workbench.module().orElse(null);
    if (link instanceof LinkName.Simulated) {
      if (module == null || !module.type().usesInit()) {
        throw new BadInputException(
            "The simulated network can run only a DNM200 or DNS201 of the open project. Select one,"
                + " or choose another link.");
      }
      link = builtIn.link(workbench.project(), module);
    }
    return Transfers.over(
        workbench.adapters(),
        job,
        module == null ? link : link.forModule(module),
        mac.mac(),
        new BaudChoice(baud.getValue(), module != null || baud.getValue() != Baud.K125),
        new OwnAddress(null, module == null ? Set.of() : OwnAddress.of(module)));
  }
}
