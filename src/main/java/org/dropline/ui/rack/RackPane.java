package org.dropline.ui.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Side;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.check.Checked;
import org.dropline.plc.Cpu;
import org.dropline.project.NodeRef;
import org.dropline.project.Rack;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.ui.dragging.DropPreview;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.picture.Hint;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The Rack tab: the CPU, and every rack with its modules. */
final class RackPane extends BorderPane {
  private final Workbench workbench;
  private final RackModel model;
  private final ComboBox<Cpu> cpu =
      Widgets.chooser("CPU", ProjectSettings.CPU.kind().choices(), Cpu::catalog);
  private final VBox column = Pictures.styled(new VBox(), "racks");
  private final List<RackView> racks = new ArrayList<>();
  private final ScrollPane scroll = Pictures.styled(new ScrollPane(column), "picture");
  private final Hint hint = new Hint();

  RackPane(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().add("wide-pane");
    model = new RackModel(workbench);
    Pictures.style(this, "rack");
    cpu.setOnAction(event -> model.setCpu(cpu.getValue()));
    setTop(
        Widgets.bar(
            Widgets.label("CPU"),
            cpu,
            Action.of("Add Expansion Rack", model::addRack)
                .icon(Icon.PLUS)
                .disabledWhen(workbench.when(() -> model.nextRack().isEmpty()))
                .button(),
            Widgets.aside("Drag a module to a slot, or double-click a free one.")));
    scroll.setFitToWidth(true);
    setCenter(new StackPane(scroll, hint));
    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  private void refresh() {
    Checked checked = workbench.document().checked();
    cpu.setValue(checked.project().cpu());
    List<Rack> shown = checked.project().racks();
    Pictures.pool(racks, column, shown.size(), () -> new RackView(model, this::newBay));
    for (int at = 0; at < shown.size(); at++) {
      racks.get(at).show(checked, shown.get(at));
    }
    List<NodeRef> selected = workbench.selection().nodes();
    boolean focused = bays().stream().anyMatch(BayView::isFocused);
    for (BayView view : bays()) {
      NodeRef node = view.bay().node();
      Pictures.state(
          view,
          "selected",
          node == null
              ? view.bay().kind() == Bay.Kind.CPU && selected.isEmpty()
              : selected.stream().anyMatch(chosen -> chosen.module() == node.module()));
      // The focus follows a module that moves, so that the keys act on what is highlighted.
      if (focused && node != null && selected.equals(List.of(node))) {
        view.requestFocus();
      }
    }
  }

  private List<BayView> bays() {
    return racks.stream().flatMap(rack -> rack.bays().stream()).toList();
  }

  private BayView newBay() {
    BayView view = new BayView();
    view.setOnMousePressed(
        event -> {
          choose(view);
          // Or the scroll pane would take the focus.
          event.consume();
        });
    view.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY) {
            open(view);
          }
        });
    view.setOnKeyPressed(event -> key(view, event));
    view.addEventFilter(
        ContextMenuEvent.CONTEXT_MENU_REQUESTED,
        event -> {
          choose(view);
          if (view.bay().kind() == Bay.Kind.FREE) {
            workbench.nodeMenu().show(additions(view), view, event);
            event.consume();
          }
        });
    workbench.nodeMenu().install(view);
    workbench
        .drops()
        .source(
            view,
            () ->
                Optional.ofNullable(view.bay().node())
                    .map(node -> new Payload.ExistingModule(node.module())));
    workbench
        .drops()
        .target(
            view,
            event ->
                Optional.of(
                    view.bay().slot().slot() == 0
                        ? new DropTarget.InRack(view.bay().slot().rack())
                        : new DropTarget.InSlot(view.bay().slot())),
            preview -> {
              hint.show(preview);
              Pictures.state(view, "drop-target", preview.filter(DropPreview::allowed).isPresent());
              Pictures.state(
                  view, "refused", preview.filter(known -> !known.allowed()).isPresent());
            });
    return view;
  }

  /** A place with no module stands for the PLC, so that Delete there removes nothing. */
  private void choose(BayView view) {
    view.requestFocus();
    workbench.selection().select(Stream.ofNullable(view.bay().node()).toList());
  }

  private List<MenuItem> additions(BayView view) {
    return model.additions(view.bay().slot()).stream().map(Action::menuItem).toList();
  }

  private void open(BayView view) {
    choose(view);
    switch (view.bay().kind()) {
      case MODULE -> workbench.show("network");
      case FREE ->
          new ContextMenu(additions(view).toArray(MenuItem[]::new)).show(view, Side.BOTTOM, 0, 0);
      case CPU -> cpu.requestFocus();
      case SUPPLY -> {}
    }
  }

  private void key(BayView view, KeyEvent event) {
    KeyCode code = event.getCode();
    NodeRef node = view.bay().node();
    int direction = code == KeyCode.RIGHT ? 1 : -1;
    if (code == KeyCode.ENTER || code == KeyCode.SPACE) {
      open(view);
    } else if (code != KeyCode.LEFT && code != KeyCode.RIGHT) {
      return;
    } else if (event.isShiftDown() && node != null) {
      model.shift(node.module(), direction);

    } else {
      List<BayView> bays = bays();
      choose(bays.get(Math.max(0, Math.min(bays.size() - 1, bays.indexOf(view) + direction))));
    }
    racks.stream()
        .filter(RackView::isFocusWithin)
        .forEach(
            rack ->
                Pictures.reveal(scroll, rack.getLayoutY(), rack.getLayoutY() + rack.getHeight()));
    event.consume();
  }
}
