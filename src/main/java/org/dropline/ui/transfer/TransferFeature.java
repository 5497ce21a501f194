package org.dropline.ui.transfer;

import java.nio.file.Path;
import java.util.List;
import javafx.beans.value.ObservableValue;
import org.dropline.check.InitBuilder;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.online.links.LinkSurvey;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.UserFiles;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Dialogs.FileKind;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** Download, Verify, Upload and Flash, and saving and opening INIT files. */
public final class TransferFeature implements Feature {
  static final String ENTRY_SHEET = "entry-sheet";

  private static final FileKind INIT_FILES = new FileKind("INIT files", "init");

  private final BuiltInModule builtIn = new BuiltInModule();

  @Override
  public void install(Workbench workbench, Contributions window) {
    ObservableValue<Boolean> noModule = workbench.when(() -> workbench.module().isEmpty());
    Action download =
        Action.of("Download…", () -> download(workbench))
            .icon(Icon.DOWNLOAD)
            .key("F9")
            .tip("Send the configuration to the module and read it back")
            .disabledWhen(noModule);
    Action flash =
        Action.of("Flash…", () -> new FlashDialog(workbench).show())
            .icon(Icon.CHIP)
            .tip("Upgrade a module's firmware through RS-232");
    window.menu(MenuName.ONLINE, download);
    window.menu(
        MenuName.ONLINE,
        Action.of(
                "Verify…", () -> ConfigurationDialog.verify(workbench, builtIn, module(workbench)))
            .disabledWhen(noModule));
    window.menu(
        MenuName.ONLINE,
        Action.of("Upload…", () -> ConfigurationDialog.upload(workbench, builtIn))
            .icon(Icon.UPLOAD));
    window.menu(MenuName.ONLINE, flash);
    window.toolbar(download);
    window.toolbar(flash);
    window.nodeActions(node -> node.isModule() ? List.of(download) : List.of());
    window.menu(
        MenuName.FILE,
        Action.of(
            "Open INIT File…",
            () ->
                workbench
                    .dialogs()
                    .openFile("Open INIT File", INIT_FILES)
                    .ifPresent(file -> open(workbench, file))));
    window.menu(
        MenuName.FILE,
        Action.of("Build INIT File…", () -> build(workbench)).disabledWhen(noModule));
    window.fileDrop(ConfigurationFile::namedInit, files -> open(workbench, files.get(0)));

    workbench.document().onReplaced(builtIn::forget);
  }

  static List<String> pluggedIn() {
    return LinkSurvey.take().links().stream().map(found -> found.link().toString()).toList();
  }

  private static int module(Workbench workbench) {
    return workbench.selection().module().orElseThrow();
  }

  private void download(Workbench workbench) {
    int index = module(workbench);
    RackModule module = workbench.project().module(index);
    if (module.type().usesInit()) {
      ConfigurationDialog.download(workbench, builtIn, index);
    } else if (workbench
        .dialogs()
        .confirm(
            "This module takes no download", InitBuilder.whyNoInit(module), "Show Entry Sheet")) {
      workbench.show(ENTRY_SHEET);
    }
  }

  private static void build(Workbench workbench) {
    InitFile init = InitBuilder.build(workbench.project(), module(workbench), "build");
    String name = ProjectFile.stem(workbench.document().title()) + ".init";
    workbench
        .dialogs()
        .saveFile("Build INIT File", name, INIT_FILES)
        .ifPresent(
            file ->
                workbench
                    .tasks()
                    .run(
                        "Building the INIT file",
                        progress -> {
                          UserFiles.write(file, init.bytes());
                          return "Wrote " + file + ": " + init + ".";
                        },
                        workbench.log()::info));
  }

  private static void open(Workbench workbench, Path file) {
    workbench
        .tasks()
        .run(
            "Opening " + file.getFileName(),
            progress -> InitFile.read(file),
            init -> {
              workbench.log().info(file + ": " + init + ".");
              workbench.files().openUnsaved(init.project());
            });
  }
}
