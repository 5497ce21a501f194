package org.dropline.ui.toolchest;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Orientation;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.catalog.CatalogEntry;
import org.dropline.catalog.Verdict;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.toolchest.Drawers.Grouping;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Search, the tree to drag from, and the details of what is selected. */
final class ToolchestPane extends VBox {
  private static final String GROUPING = "toolchest.grouping";

  private final Workbench workbench;
  private final CatalogWork work;
  private final TextField search = new TextField();
  private final ToolTree tree = new ToolTree();
  private final Label nothing = Widgets.paragraph("", "muted", "toolchest-nothing");
  private final SheetIcons icons;
  private final ToolDetails details;
  private Grouping grouping;
  private @Nullable Drawers drawers;
  private @Nullable PickedEntry picked;
  private int loads;

  ToolchestPane(Workbench workbench, CatalogWork work, List<Action> more) {
    this.workbench = workbench;
    this.work = work;
    boolean byType = workbench.settings().get(GROUPING, "").equals(Grouping.DEVICE_TYPE.name());
    grouping = byType ? Grouping.DEVICE_TYPE : Grouping.VENDOR;
    icons = new SheetIcons(workbench.catalog(), this::showIcons);
    details = new ToolDetails(workbench, work, icons);
    search.setId("toolchest-search");
    search.setPromptText("Search devices");
    search.setAccessibleText("Search devices");
    search.textProperty().addListener((property, before, now) -> fill());
    search.setOnKeyPressed(this::searchKey);
    HBox.setHgrow(search, Priority.ALWAYS);
    tree.setCellFactory(view -> cell());
    tree.getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> describe());
    tree.setOnKeyPressed(this::treeKey);
    nothing.setMouseTransparent(true);
    SplitPane split = new SplitPane(new StackPane(tree, nothing), details);
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.56);
    VBox.setVgrow(split, Priority.ALWAYS);
    Button haveDisk =
        Action.of("Have Disk…", work::haveDisk)
            .tip("Import EDS files or zips. You can also drop files and folders on the window.")
            .button();
    haveDisk.setId("have-disk");
    haveDisk.getStyleClass().add("small");
    getChildren()
        .addAll(
            Widgets.header("Toolchest", haveDisk, menu(more)),
            Widgets.bar(search),
            importNote(),
            split);
    WhileVisible.follow(this, this::load, workbench.catalog());
  }

  /** The menu is filled when it opens, so that it costs the start nothing. */
  private Button menu(List<Action> more) {
    List<Button> anchor = new ArrayList<>();
    Runnable open =
        () -> {
          ContextMenu menu = new ContextMenu();
          for (Grouping choice : Grouping.values()) {
            RadioMenuItem item = new RadioMenuItem(choice.label);
            item.setSelected(choice == grouping);
            item.setOnAction(event -> group(choice));
            menu.getItems().add(item);
          }
          menu.getItems().add(new SeparatorMenuItem());
          more.forEach(action -> menu.getItems().add(action.menuItem()));
          menu.show(anchor.get(0), Side.BOTTOM, 0, 0);
        };
    anchor.add(Action.of("Toolchest options", open).icon(Icon.DOTS_VERTICAL).iconButton());
    anchor.get(0).setId("toolchest-options");
    return anchor.get(0);
  }

  private void group(Grouping choice) {
    grouping = choice;
    workbench.settings().put(GROUPING, choice.name());
    load();
  }

  private Node importNote() {
    HBox note = new HBox();
    note.getStyleClass().add("toolchest-import");
    WhileVisible.follow(
        this,
        () -> {
          CatalogWork.Import last = work.lastImport().getValue();
          Widgets.show(note, last != null);
          if (last != null) {
            Hyperlink link = new Hyperlink("Last import: " + Verdict.tally(last.verdicts()));
            link.setWrapText(true);
            link.setMinHeight(USE_PREF_SIZE);
            link.setOnAction(event -> new ImportDialog(workbench, work, last).show());
            note.getChildren().setAll(link);
          }
        },
        work.lastImport());
    return note;
  }

  private ToolCell cell() {
    ToolCell cell = new ToolCell(icons);
    workbench
        .drops()
        .source(cell, () -> Optional.ofNullable(cell.getItem()).flatMap(this::payload));
    cell.setOnMouseClicked(
        event -> {
          if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
            Optional.ofNullable(cell.getItem()).flatMap(this::payload).ifPresent(work::place);
          }
        });
    return cell;
  }

  private void showIcons() {
    for (Node node : tree.lookupAll(".tree-cell")) {
      if (node instanceof ToolCell cell) {
        cell.showIcon();
      }
    }
  }

  private void load() {
    int load = ++loads;
    Grouping wanted = grouping;
    workbench
        .catalog()
        .ask(
            "Opening the catalog",
            catalog -> new Drawers(catalog.entries(), wanted),
            sorted -> {
              if (load == loads) {
                drawers = sorted;
                picked = null;
                Optional<String> added = work.takeNewest();
                if (added.isPresent()) {
                  search.clear();
                }
                fill();
                added.ifPresent(id -> tree.reveal(tool -> is(tool, id)));
              }
            });
  }

  private static boolean is(Tool tool, String id) {
    return tool instanceof Tool.ForNetwork device && device.entry().id().equals(id);
  }

  private void fill() {
    if (drawers != null) {
      List<Drawers.Drawer> found = drawers.search(search.getText());
      tree.fill(found, !search.getText().isBlank());
      nothing.setText(
          found.isEmpty()
              ? "No device matches. Use fewer words, or import its EDS file with Have Disk."
              : "");
      describe();
    }
  }

  private void describe() {
    Tool tool = tree.selected().orElse(null);
    if (tool instanceof Tool.ForNetwork device) {
      PickedEntry known = picked;
      if (known != null && is(tool, known.entry().id())) {
        details.show(device, known);
        return;
      }
      workbench
          .catalog()
          .ask(
              "Reading an EDS file",
              catalog -> PickedEntry.read(catalog, device.entry()),
              read -> {
                if (tree.selected().equals(Optional.of(tool))) {
                  picked = read;
                  details.show(device, read);
                }
              });
    }
    details.show(tool);
  }

  /** A drag cannot wait, so it reads the EDS file itself if the press has not brought it yet. */
  private Optional<Payload> payload(Tool tool) {
    if (tool instanceof Tool.ForNetwork device) {
      PickedEntry known = picked;
      boolean ready = known != null && is(tool, known.entry().id());
      return Optional.of(
          (ready
                  ? Objects.requireNonNull(known)
                  : PickedEntry.read(workbench.catalog().get(), device.entry()))
              .payload());
    }
    return tool instanceof Tool.ForRack module
        ? Optional.of(new Payload.NewModule(module.type()))
        : Optional.empty();
  }

  private void searchKey(KeyEvent event) {
    if (event.getCode() == KeyCode.ESCAPE) {
      search.clear();
    } else if (drawers != null
        && (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER)) {
      tree.reveal(tool -> true);
      tree.requestFocus();
      event.consume();
    }
  }

  private void treeKey(KeyEvent event) {
    if (event.getCode() == KeyCode.ENTER) {
      event.consume();
      tree.selected().flatMap(this::payload).ifPresent(work::place);
    } else if (event.getCode() == KeyCode.F2) {
      // The tree keeps F2 from the menu, which would rename the slave that was just added.
      workbench.focusField("name");
    } else if (event.getCode() == KeyCode.DELETE) {
      event.consume();
      if (tree.selected().orElse(null) instanceof Tool.ForNetwork device
          && device.entry().kind() != CatalogEntry.Kind.LIBRARY) {
        work.remove(device.entry());
      }
    }
  }
}
