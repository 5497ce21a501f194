package org.dropline.ui.window;

import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.dropline.online.links.LinkSurvey;
import org.dropline.ui.document.Document;
import org.dropline.ui.editing.EditingFeature;
import org.dropline.ui.files.FilesFeature;
import org.dropline.ui.icons.AppIcon;
import org.dropline.ui.inspector.InspectorPane;
import org.dropline.ui.navigator.NavigatorPane;
import org.dropline.ui.problems.LogPane;
import org.dropline.ui.problems.Problems;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.WindowAccess;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Puts the window together from the workbench, its own panes and the features. */
public final class MainWindow {
  /** The top bar and the status bar together. */
  private static final double BARS_HEIGHT = 66;

  /** Below this width the workspace bar has no labels. The two widths of the bar follow. */
  private static final double NARROW = 1000;

  private static final double NARROW_BAR = 38;
  private static final double WIDE_BAR = 84;

  /** The room in which the network picture can share the centre with the connections. */
  private static final double CONNECTIONS_WIDTH = 620;

  private static final double CONNECTIONS_HEIGHT = 420;

  private final Stage stage;
  private final Workbench workbench;
  private final WindowContributions parts;
  private final VBox navigator;
  private final Docks docks;
  private final FilesFeature files;
  private final LinkChooser link;
  private final InspectorPane inspector;

  public MainWindow(Stage stage, Workbench workbench, List<Feature> features) {
    this.stage = stage;
    this.workbench = workbench;
    // Before the first control, which would otherwise load JavaFX's own theme for nothing.
    workbench.theme().activate();
    parts = new WindowContributions(workbench);
    inspector = new InspectorPane(workbench);
    workbench.attach(new Access());
    EditingFeature editing = new EditingFeature(workbench);
    navigator = new VBox(Widgets.header("Navigator", editing.addSlave().iconButton()));
    BorderPane centre = new BorderPane(parts.centre.view());
    centre.setBottom(inspector.connectionsView());
    docks = new Docks(workbench.settings(), navigator, inspector, centre);
    Runnable share =
        () ->
            inspector.setSideBySide(
                parts.centre.front().get().equals("network")
                    && centre.getWidth() >= CONNECTIONS_WIDTH
                    && centre.getHeight() >= CONNECTIONS_HEIGHT);
    parts.centre.front().subscribe((before, now) -> share.run());
    centre.layoutBoundsProperty().subscribe((before, now) -> share.run());
    files = new FilesFeature(workbench);
    parts.stylesheet(stylesheet());
    files.install(parts);
    parts.menu(MenuName.FILE, parts.imports);
    editing.install(parts);
    installProblems();
    link = new LinkChooser(workbench, LinkSurvey::take);
    parts.menu(MenuName.ONLINE, Action.of("Choose Link…", link::show));
    for (Feature feature : features) {
      parts.menus.newGroup();
      feature.install(workbench, parts);
    }
    ViewMenu.fill(workbench, parts, docks);
    parts.menus.newGroup();
    parts.menu(MenuName.FILE, Action.of("Exit", this::askToClose).key("Shortcut+Q"));
    parts.imports.setVisible(!parts.imports.getItems().isEmpty());
  }

  static URL stylesheet() {
    return Objects.requireNonNull(MainWindow.class.getResource("window.css"));
  }

  private void installProblems() {
    Problems problems = new Problems(workbench);
    parts.bottom.add("problems", "Problems", false, problems::pane);
    parts.bottom.add("log", "Log", false, () -> new LogPane(workbench.log()));
    Action check =
        Action.of("Check", problems::check)
            .icon(Icon.CHECK)
            .key("F7")
            .tip("List the project's problems");
    parts.menus.newGroup();
    parts.menu(MenuName.NETWORK, check);
    parts.menu(MenuName.NETWORK, Action.of("Next Problem", problems::next).key("F8"));
    parts.toolbar(check);
    parts.status(problems.statusButton());
  }

  public FilesFeature files() {
    return files;
  }

  /** Opens the whole window at once, with a scene of this size. */
  public void show(double width, double height) {
    open(width, height);
    sidePanes().forEach(Runnable::run);
  }

  /** The same, but the side panes are filled after the first frame. */
  void showSoon(double width, double height) {
    open(width, height);
    AfterFirstFrame.run(stage.getScene(), sidePanes());
  }

  private List<Runnable> sidePanes() {
    return List.of(
        () -> {
          parts.menus.fill();
          showNavigator();
        },
        () -> {
          inspector.start();
          parts.bottom.start(workbench.settings());
          docks.setBottom(parts.bottom.view());
        },
        () -> {
          docks.setRight(parts.toolchest);
          stage.getIcons().setAll(AppIcon.images());
        });
  }

  private void open(double width, double height) {
    VBox head = new VBox(new TopBar(parts, link));
    head.getChildren().addAll(parts.banners);
    StatusBar status = new StatusBar(workbench);
    status.getChildren().addAll(parts.statusItems);
    parts.centre.setSmall(small(width, height));
    parts.centre.start(workbench.settings());
    parts.centre.workspace().subscribe(docks::setWorkspace);
    docks.start(width - (width < NARROW ? NARROW_BAR : WIDE_BAR), height - BARS_HEIGHT);
    BorderPane root = new BorderPane();
    Scene scene = new Scene(root, width, height);
    // Before the nodes join, or each would be matched against the styles twice.
    workbench.theme().style(scene);
    root.setCenter(docks.view());
    root.setTop(head);
    root.setBottom(status);
    root.setLeft(
        new WorkspaceBar(
            parts.centre.workspace(), scene.widthProperty().lessThan(NARROW), workbench::show));
    root.layoutBoundsProperty()
        .subscribe((before, now) -> parts.centre.setSmall(small(now.getWidth(), now.getHeight())));
    Keys.install(scene, workbench, docks);
    acceptFiles(scene);
    LayoutGuard.install(scene);
    workbench.document().onChange(this::showTitle);
    showTitle();
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          askToClose();
        });
    stage.setScene(scene);
    stage.show();
  }

  private void showNavigator() {
    Node tree = new NavigatorPane(workbench);
    VBox.setVgrow(tree, Priority.ALWAYS);
    navigator.getChildren().add(tree);
    Keys.firstStop(docks.areas().get(0)).ifPresent(Node::requestFocus);
  }

  /** Whether the centre may have less room than its panes are made for. */
  private static boolean small(double width, double height) {
    return width < 1240 || height < 600;
  }

  private void showTitle() {
    Document document = workbench.document();
    stage.setTitle((document.unsaved() ? "*" : "") + document.title() + " - Dropline");
  }

  private void acceptFiles(Scene scene) {
    scene.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    scene.setOnDragDropped(
        event -> {
          if (event.getDragboard().hasFiles()) {
            List<Path> dropped =
                event.getDragboard().getFiles().stream().map(File::toPath).toList();
            event.setDropCompleted(true);
            // Later, so that the file manager is not held up by a question.
            Platform.runLater(() -> parts.openDropped(dropped));
          }
        });
  }

  private void askToClose() {
    workbench.files().leave(this::closeUnlessBusy);
  }

  private void closeUnlessBusy() {
    List<Job> jobs = workbench.tasks().jobs().stream().filter(Job::lengthy).toList();
    if (jobs.isEmpty()
        || workbench
            .dialogs()
            .confirmDanger(
                "Stop the running jobs?",
                "Still running: "
                    + jobs.stream().map(Job::title).collect(Collectors.joining(", "))
                    + ".",
                "Stop and Exit")) {
      close();
    }
  }

  /** Closes the window without asking, and releases everything that it holds. */
  public void close() {

    List<Runnable> steps = new ArrayList<>(parts.closers);
    steps.add(workbench.tasks()::stopAll);
    steps.add(this::rememberLayout);
    for (Runnable step : steps) {
      try {
        step.run();
      } catch (RuntimeException failure) {
        // One step that fails must not keep the next from stopping its outputs.
        workbench.failures().show("Closing", failure);
      }
    }
    stage.hide();
  }

  private void rememberLayout() {
    UserSettings settings = workbench.settings();
    Placement.remember(settings, stage);
    docks.remember();
    parts.centre.remember(settings);
    parts.bottom.remember(settings);
    settings.save();
  }

  private final class Access implements WindowAccess {
    @Override
    public Window window() {
      return stage;
    }

    @Override
    public void show(String pane) {
      if (pane.equals("toolchest")) {
        parts.centre.show(Workspace.DESIGN);
        docks.rightShown().set(true);
      } else if (parts.bottom.show(pane)) {
        parts.centre.show(Workspace.DESIGN);
        docks.raiseBottom();
      } else if (parts.centre.show(pane) && stage.isShowing()) {
        focusCentre();
      }
    }

    @Override
    public void show(Workspace workspace) {
      parts.centre.show(workspace);
      if (stage.isShowing()) {
        focusCentre();
      }
    }

    @Override
    public Workspace workspace() {
      return parts.centre.workspace().get();
    }

    @Override
    public void focusField(String field) {
      parts.centre.show(Workspace.DESIGN);
      inspector.focus(field);
    }

    @Override
    public String manualPage() {
      if (inspector.hasFocus()) {
        return "window.md#editing";
      }
      if (Widgets.hasFocus(parts.bottom.view())) {
        return "rules.md";
      }
      return docks.toolchestHasFocus() ? "catalog.md" : parts.centre.manualPage();
    }

    @Override
    public List<MenuCommand> commands() {
      return parts.menus.commands();
    }
  }

  /** Takes the keyboard to the tab in front, unless the caller puts it somewhere itself. */
  private void focusCentre() {
    Node before = stage.getScene().getFocusOwner();
    Platform.runLater(
        () -> {
          boolean left = before == null || before.getScene() == null;
          if (left || Objects.equals(before, stage.getScene().getFocusOwner())) {
            // A new pane's controls have no children until they have been styled.
            parts.centre.view().applyCss();
            Keys.firstStop(parts.centre.view()).ifPresent(Node::requestFocus);
          }
        });
  }
}
