package org.dropline.ui.inspector;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The settings of what is selected, with help for the current field. */
public final class InspectorPane extends VBox {
  private static final String NO_FIELD = "Enter applies a value. Esc returns to the old one.";
  private static final Set<KeyCode> TEXT_SHORTCUTS =
      EnumSet.of(KeyCode.A, KeyCode.C, KeyCode.V, KeyCode.X, KeyCode.Y, KeyCode.Z);

  /** Below this height the help has two lines, and its tooltip has the rest. */
  private static final double SHORT = 300;

  private final Workbench workbench;
  private final InspectorModel model;
  private final Label title = Widgets.label("", "muted");
  private final Label help = Widgets.label(NO_FIELD, "inspector-help");
  private final VBox stack = new VBox();
  private final ScrollPane scroller = new ScrollPane(stack);
  private final Button more;
  private final Map<Subject.Kind, FieldList> lists = new EnumMap<>(Subject.Kind.class);
  private final StackPane wide = new StackPane();
  private FieldList list = new FieldList(field -> newRow(field, true));
  private @Nullable ConnectionsPane connections;
  private boolean sideBySide;
  private @Nullable FieldRow explained;
  private boolean watching;

  public InspectorPane(Workbench workbench) {
    this.workbench = workbench;
    model = new InspectorModel(workbench);
    setId("inspector");
    title.setId("inspector-title");
    more = Action.of("Actions", this::showActions).icon(Icon.DOTS_HORIZONTAL).iconButton();
    HBox header = Widgets.header("Inspector", more);
    header.getChildren().add(1, title);
    HBox.setMargin(title, new Insets(0, 0, 0, 6));

    scroller.setFitToWidth(true);
    scroller.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    scroller.setPrefHeight(0);
    setVgrow(scroller, Priority.ALWAYS);
    help.setId("inspector-help");
    help.setWrapText(true);
    heightProperty()
        .subscribe(height -> Pictures.state(help, "short", height.doubleValue() < SHORT));
    Tips.install(help, help::getText);
    getChildren().add(header);
    model.leftOut().addListener((property, before, now) -> showLeftOut(now));
    workbench.files().beforeSaving(this::settle);
    addEventHandler(ActionEvent.ACTION, event -> commit());
    wide.addEventHandler(ActionEvent.ACTION, event -> commit());
    // Typing changes what is wrong with the field, and so its help.
    addEventHandler(KeyEvent.KEY_RELEASED, event -> explain(explained));
    wide.addEventHandler(KeyEvent.KEY_RELEASED, event -> explain(explained));
    wide.setMinWidth(0);
    Widgets.show(wide, false);
    sceneProperty().addListener((property, before, scene) -> watch(scene));
    // Typed text must follow its node also while another workspace is in front.
    workbench.document().onChange(this::followDrafts);
    workbench.selection().onChange(this::followDrafts);
  }

  /** Puts the cursor in the field that a finding names, if the selection has it. */
  public void focus(String key) {
    Optional<FieldRow> row = model.subject().field(key).map(this::row);
    if (row.isPresent() && getScene() != null) {
      getScene().getRoot().applyCss();
      getScene().getRoot().layout();
      row.get().focus();
      reveal(row.get());
    }
  }

  private FieldRow row(Field field) {
    boolean inWide =
        wide.isVisible()
            && model.subject().connections().stream()
                .anyMatch(section -> section.fields().contains(field));
    return inWide ? connections().row(field) : list.row(field);
  }

  /** The part that the window puts under the network picture. It hides itself when not in use. */
  public Node connectionsView() {
    return wide;
  }

  /** Whether the connections are in {@link #connectionsView}, and not in the Inspector's list. */
  public void setSideBySide(boolean room) {
    if (room != sideBySide) {
      sideBySide = room;
      wide.getChildren().clear();
      if (!model.subject().connections().isEmpty() && !model.stale()) {
        render();
      }
    }
  }

  /** Fills the pane, which until now has only its title. */
  public void start() {
    getChildren().addAll(scroller, help);
    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  public boolean hasFocus() {
    return Widgets.hasFocus(this) || Widgets.hasFocus(wide);
  }

  private ConnectionsPane connections() {
    if (connections == null) {
      connections = new ConnectionsPane(field -> newRow(field, false));
    }
    return connections;
  }

  private static boolean covers(Node node, MouseEvent event) {
    return node.isVisible()
        && node.contains(node.sceneToLocal(event.getSceneX(), event.getSceneY()));
  }

  /** Applies typed text before anything else can act on the project. */
  private void watch(@Nullable Scene scene) {
    if (scene == null || watching) {
      return;
    }
    watching = true;
    scene.addEventFilter(
        MouseEvent.MOUSE_PRESSED,
        event -> {
          if (!covers(this, event) && !covers(wide, event)) {
            commit();
          }
        });
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          KeyCode code = event.getCode();
          // AltGr arrives as Ctrl and Alt together, and types a character.
          boolean command =
              event.isShortcutDown() != event.isAltDown()
                  && (code.isLetterKey() || code.isDigitKey());
          if (code.isFunctionKey()
              || (command && (event.isAltDown() || !TEXT_SHORTCUTS.contains(code)))) {
            commit();
          }
        });
  }

  private void commit() {
    if (model.hasDrafts()) {
      model.commit();
      render();
    }
  }

  private boolean settle() {
    boolean settled = model.settle();
    render();
    return settled;
  }

  private void followDrafts() {
    if (getScene() == null && model.hasDrafts()) {
      refresh();
    }
  }

  private void refresh() {
    if (model.stale()) {
      model.refresh();
      render();
    }
  }

  private void render() {
    Subject subject = model.subject();
    title.setText(subject.nodes().isEmpty() ? "PLC" : subject.title());
    more.setVisible(!subject.nodes().isEmpty());
    FieldList next = lists.computeIfAbsent(subject.kind(), kind -> newList());
    if (!next.equals(list)) {
      Widgets.show(list, false);
      Widgets.show(next, true);
      list = next;
      scroller.setVvalue(0);
    }
    boolean apart = sideBySide && !subject.connections().isEmpty();
    Widgets.show(wide, apart);
    if (apart) {
      Widgets.arrange(wide.getChildren(), List.of(connections()));
      connections().show(subject, workbench.project().station(subject.nodes().get(0)));
    }
    list.show(
        subject.sections().stream().filter(section -> !apart || !section.isConnection()).toList());
    explain(explained);
  }

  private FieldList newList() {
    FieldList added = new FieldList(field -> newRow(field, true));
    stack.getChildren().add(added);
    return added;
  }

  private FieldRow newRow(Field field, boolean inList) {
    FieldRow row = new FieldRow(workbench, model, field, inList);
    row.editing()
        .addListener(
            (property, before, focused) -> {
              if (focused) {
                explain(row);
                reveal(row);
              } else {
                // Later, since a row also loses the focus while the list is being arranged.
                Platform.runLater(this::commit);
              }
            });
    row.setOnMouseEntered(
        event -> {
          if (!hasFocus()) {
            explain(row);
          }
        });
    return row;
  }

  /** The help holds addresses and sizes, so it is worded again whenever the rows change. */
  private void explain(@Nullable FieldRow row) {
    explained = row;
    boolean inUse =
        row != null
            && model
                .subject()
                .field(row.field().key())
                .map(this::row)
                .filter(row::equals)
                .isPresent();
    help.setText(row != null && inUse ? row.explanation() : NO_FIELD);
  }

  private void reveal(FieldRow row) {
    double window = scroller.getViewportBounds().getHeight();
    double travel = list.getHeight() - window;
    if (travel > 0 && list.equals(row.getParent())) {
      double top = scroller.getVvalue() * travel;
      double wanted =
          Math.min(
              Math.max(top, row.getLayoutY() + row.getHeight() + 8 - window),
              row.getLayoutY() - 28);
      scroller.setVvalue(Math.max(0, Math.min(1, wanted / travel)));
    }
  }

  private void showLeftOut(String message) {
    getChildren().removeIf(child -> "left-out".equals(child.getId()));
    if (!message.isEmpty()) {
      Label text = Widgets.paragraph(message);
      HBox notice =
          new HBox(
              text,
              Widgets.spacer(),
              Action.of("Dismiss", () -> model.leftOut().set("")).icon(Icon.CLOSE).iconButton());
      notice.setId("left-out");
      getChildren().add(1, notice);
    }
  }

  private void showActions() {
    workbench
        .selection()
        .lead()
        .map(workbench.nodeMenu()::items)
        .ifPresent(
            items -> new ContextMenu(items.toArray(MenuItem[]::new)).show(more, Side.BOTTOM, 0, 0));
  }
}
