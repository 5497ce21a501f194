package org.dropline.ui.files;

import java.nio.file.Path;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.ProjectFiles;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The File menu, and the watch over unsaved work and the file on disk. */
public final class FilesFeature {

  private final Workbench workbench;
  private final ProjectFiles files;
  private final UnsavedWork unsavedWork;
  private final Action create;
  private final Action open;
  private final Action example;

  public FilesFeature(Workbench workbench) {
    this.workbench = workbench;
    files = workbench.files();
    unsavedWork = new UnsavedWork(workbench);
    create = Action.of("New Project…", this::create).key("Shortcut+N");
    open =
        Action.of(
                "Open…",
                () ->
                    workbench
                        .dialogs()
                        .openFile("Open Project", ProjectFiles.PROJECTS)
                        .ifPresent(files::open))
            .icon(Icon.FOLDER_OPEN_OUTLINE)
            .key("Shortcut+O");
    example =
        Action.of(
            "Open the Example",
            () ->
                workbench
                    .tasks()
                    .run("Opening the example", progress -> ExampleProject.create(), this::begin));
  }

  public void install(Contributions window) {
    Action save = Action.of("Save", files::save).icon(Icon.CONTENT_SAVE_OUTLINE).key("Shortcut+S");
    window.menu(MenuName.FILE, create);
    window.menu(MenuName.FILE, open);
    window.menu(MenuName.FILE, recentMenu());
    window.menu(MenuName.FILE, example);
    window.menu(MenuName.FILE, new SeparatorMenuItem());
    window.menu(MenuName.FILE, save);
    window.menu(MenuName.FILE, Action.of("Save As…", files::saveAs).key("Shortcut+Shift+S"));
    window.toolbarIcon(open);
    window.toolbarIcon(save);
    window.fileDrop(
        file -> ProjectFile.namedProject(file.toString()), dropped -> files.open(dropped.get(0)));
    window.banner(new ChangedOnDisk(workbench));
    window.onClose(unsavedWork::close);
  }

  /** A start with no file has an empty network to work on. */
  public void startBlank() {
    Project blank = RackEdits.newProject("Untitled", Cpu.CPU363, ModuleType.DNM200);
    workbench.document().open(blank, null, blank);
  }

  public void welcome() {
    workbench.show(Workspace.WELCOME);
  }

  public void offerRecovery() {
    unsavedWork.offerAbandoned();
  }

  private void create() {
    new NewProjectDialog(workbench).showAndWait().ifPresent(this::begin);
  }

  /** Such a project can be had again at no cost, so it counts as saved until it is edited. */
  private void begin(Project project) {
    files.leave(() -> workbench.document().open(project, null, project));
  }

  private Menu recentMenu() {
    Menu menu = new Menu("Open Recent");
    Runnable list =
        () -> {
          menu.getItems().clear();
          files
              .recent()
              .forEach(
                  file ->
                      menu.getItems()
                          .add(Action.of(file, () -> files.open(Path.of(file))).menuItem()));
          menu.getItems()
              .add(
                  Action.of("Clear the List", files::clearRecent)
                      .disabledIf(menu.getItems().isEmpty())
                      .menuItem());
        };
    // A submenu with no items never opens.
    menu.getItems().add(new MenuItem());
    menu.setOnShowing(event -> list.run());
    return menu;
  }
}
