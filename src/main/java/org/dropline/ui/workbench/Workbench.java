package org.dropline.ui.workbench;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.stage.Window;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.UserFolder;
import org.dropline.ui.document.Document;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.document.Selection;
import org.dropline.ui.dragging.Drops;
import org.dropline.ui.widgets.Action;

/** What every pane shares. Use it on the JavaFX thread, unless a method says otherwise. */
public final class Workbench {
  private final UserFolder folder;
  private final Adapters adapters;
  private final UserSettings settings;
  private final GuardedDialogs dialogs;
  private final Theme theme;
  private final Log log;
  private final Failures failures;
  private final Tasks tasks;
  private final ProjectFiles files;
  private final Document document = new Document();
  private final LiveMarks marks = new LiveMarks();
  private final Drops drops = new Drops(document);
  private final NodeMenu nodeMenu = new NodeMenu(document.selection());
  private final StringProperty link = new SimpleStringProperty(LinkName.SIMULATED);
  private Optional<WindowAccess> window = Optional.empty();
  private final SharedCatalog catalog;
  private final PlcLink plc;

  /** {@code uiThread} runs work on the JavaFX thread, or on a test's own. */
  public Workbench(
      UserFolder folder,
      Adapters adapters,
      UserSettings settings,
      Dialogs screen,
      Executor uiThread) {
    this.folder = folder;
    this.adapters = adapters;
    this.settings = settings;
    dialogs = new GuardedDialogs(screen);
    theme = new Theme(settings);
    log = new Log(uiThread);
    failures = new Failures(folder, dialogs, log, () -> show("problems"));
    tasks = new Tasks(uiThread, failures);
    catalog = new SharedCatalog(folder, tasks, log);
    files = new ProjectFiles(document, dialogs, tasks, log, settings);
    plc = new PlcLink(document, adapters, tasks, uiThread);
    failures.offerToSave(files::saveAs);
    document.onReplaced(marks::clearAll);
    adapters.askBeforeRisk(
        warning ->
            CompletableFuture.supplyAsync(
                    () ->
                        dialogs.confirmDanger("This adapter cannot listen first", warning, "Go On"),
                    uiThread)
                .join());
    // Version 1.0.0 stored the simulated network as empty text.
    String stored = settings.get("link.chosen", "");
    link.set(stored.isEmpty() ? LinkName.SIMULATED : stored);
    link.addListener(
        (property, before, now) -> {
          settings.put("link.chosen", now);
          if (!now.equals(LinkName.SIMULATED)) {
            settings.remember("recent-links", now);
          }
        });
  }

  /** Connects the workbench to the window that shows it. */
  public void attach(WindowAccess shownIn) {
    window = Optional.of(shownIn);
  }

  public Document document() {
    return document;
  }

  /** The project as it is now. It is immutable, so background work may keep it. */
  public Project project() {
    return document.project();
  }

  public Selection selection() {
    return document.selection();
  }

  /** The module last worked on; its index is {@link Selection#module}. */
  public Optional<RackModule> module() {
    return selection().module().stream().mapToObj(project()::module).findFirst();
  }

  /** A condition on the project and the selection, for {@link Action#disabledWhen}. */
  public ObservableValue<Boolean> when(BooleanSupplier condition) {
    return Bindings.createBooleanBinding(condition::getAsBoolean, document, selection());
  }

  public SharedCatalog catalog() {
    return catalog;
  }

  public ProjectFiles files() {
    return files;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  /** Asked before the system's file chooser opens, which blocks every control of the window. */
  public void guardFileChoosers(BooleanSupplier mayOpen) {
    dialogs.add(mayOpen);
  }

  public Tasks tasks() {
    return tasks;
  }

  public Log log() {
    return log;
  }

  public Failures failures() {
    return failures;
  }

  /** The owner of every adapter. Borrow from it in a job, not on the JavaFX thread. */
  public Adapters adapters() {
    return adapters;
  }

  /** The chosen link as the selected module uses it. A simulated one plays that module. */
  public LinkName chosenLink() {
    LinkName name = LinkName.parse(link.get());
    OptionalInt module = selection().module();
    return module.isPresent() ? name.forModule(project(), module.getAsInt()) : name;
  }

  /** The chosen LINK as text, such as "slcan:COM3" or {@link LinkName#SIMULATED}. */
  public StringProperty link() {
    return link;
  }

  /** The link to the PLC's CPU, which the user opens in the PLC tab. */
  public PlcLink plc() {
    return plc;
  }

  public UserFolder folder() {
    return folder;
  }

  public UserSettings settings() {
    return settings;
  }

  public Theme theme() {
    return theme;
  }

  public LiveMarks marks() {
    return marks;
  }

  public Drops drops() {
    return drops;
  }

  public NodeMenu nodeMenu() {
    return nodeMenu;
  }

  public Optional<Window> window() {
    return window.map(WindowAccess::window);
  }

  /** Brings a tab or the Toolchest forward by its id, in its workspace. */
  public void show(String pane) {
    window.ifPresent(shown -> shown.show(pane));
  }

  /** Goes to a workspace, at the tab that was last in front there. */
  public void show(Workspace workspace) {
    window.ifPresent(shown -> shown.show(workspace));
  }

  public Workspace workspace() {
    return window.map(WindowAccess::workspace).orElse(Workspace.DESIGN);
  }

  /** Puts the Inspector's cursor in a field of what is selected, such as "connection1.input". */
  public void focusField(String field) {
    window.ifPresent(shown -> shown.focusField(field));
  }

  /** The manual's page for what is on screen, such as "cable.md#timing". */
  public String manualPage() {
    return window.map(WindowAccess::manualPage).orElse("window.md");
  }

  /** Every item of the menu bar. */
  public List<MenuCommand> commands() {
    return window.map(WindowAccess::commands).orElse(List.of());
  }
}
