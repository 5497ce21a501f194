package org.dropline.ui.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.input.DragEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.dropline.check.Checked;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;
import org.dropline.ui.budget.BudgetBars;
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

/** The Network tab: the picture of the module last worked on, over its budgets. */
final class NetworkPane extends StackPane {
  private final Workbench workbench;
  private final NetworkView view = new NetworkView();
  private final BudgetBars budgets = new BudgetBars();
  private final Hint hint = new Hint();
  private final Label title = Widgets.label("", "strong");
  private final Label facts = Widgets.label("", "muted");
  private final Button switcher;
  private final BorderPane body;
  private List<Card> cards = List.of();
  private List<NodeRef> selected = List.of();

  NetworkPane(Workbench workbench) {
    this.workbench = workbench;
    Pictures.style(this, "network");
    switcher =
        Action.of("Show another network", this::offerModules).icon(Icon.MENU_DOWN).iconButton();
    body = new BorderPane(new StackPane(view, hint), bar(), null, budgets, null);
    NetworkGestures.install(workbench, view);
    workbench.document().onReplaced(() -> view.zoomTo(1));
    // The connections take their room from the picture, and must not cover the selected card.
    view.heightProperty()
        .subscribe(
            (before, now) -> {
              if (now.doubleValue() < before.doubleValue()) {
                Platform.runLater(this::revealSelection);
              }
            });
    workbench.drops().target(this, this::target, this::preview);
    WhileVisible.follow(
        this, this::refresh, workbench.document(), workbench.selection(), workbench.marks());
  }

  private Node bar() {
    Button actual = Action.of("Actual size", () -> view.zoomTo(1)).tip("Actual size (0)").button();
    actual.getStyleClass().addAll("flat", "tool", "zoom-level");
    actual
        .textProperty()
        .bind(view.zoom().map(zoom -> Math.round(zoom.doubleValue() * 100) + " %"));
    HBox zoom =
        new HBox(
            Action.of("Zoom out", () -> view.zoomBy(1 / NetworkView.ZOOM_STEP))
                .icon(Icon.MAGNIFY_MINUS_OUTLINE)
                .iconButton(),
            actual,
            Action.of("Zoom in", () -> view.zoomBy(NetworkView.ZOOM_STEP))
                .icon(Icon.MAGNIFY_PLUS_OUTLINE)
                .iconButton(),
            Action.of("Fit every node in view", view::zoomToFit)
                .icon(Icon.FIT_TO_SCREEN_OUTLINE)
                .iconButton(),
            Action.of("Export as an image…", () -> NetworkImage.export(workbench))
                .icon(Icon.IMAGE_OUTLINE)
                .iconButton());
    zoom.setAlignment(Pos.CENTER);
    // The facts get what the title leaves.
    facts.setPrefWidth(0);
    facts.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(facts, Priority.ALWAYS);
    return Widgets.bar(title, switcher, facts, zoom);
  }

  private void offerModules() {
    ContextMenu menu = new ContextMenu();
    for (int index = 0; index < workbench.project().modules().size(); index++) {
      NodeRef module = NodeRef.ofModule(index);
      menu.getItems()
          .add(
              Action.of(
                      workbench.project().label(module), () -> workbench.selection().select(module))
                  .menuItem());
    }
    menu.show(title, Side.BOTTOM, 0, 6);
  }

  private void refresh() {
    OptionalInt index = workbench.selection().module();
    if (index.isEmpty()) {
      cards = List.of();
      getChildren().setAll(empty());
      return;
    }
    if (body.getParent() == null) {
      getChildren().setAll(body);
    }
    Checked checked = workbench.document().checked();
    RackModule module = checked.project().module(index.getAsInt());
    title.setText(module.label());
    facts.setText(
        module.baudKbps()
            + " kbit/s · "
            + (module.type().master()
                ? Numbers.count(module.slaves().size(), "slave")
                : "a slave of another master"));
    Widgets.show(switcher, checked.project().modules().size() > 1);
    cards = Card.of(checked, index.getAsInt(), workbench.marks().of(index.getAsInt()));
    view.show(cards);
    budgets.show(checked, index.getAsInt());
    showSelection();
  }

  private void revealSelection() {
    selected = List.of();
    if (!cards.isEmpty() && getScene() != null) {
      showSelection();
    }
  }

  private void showSelection() {
    List<NodeRef> before = selected;
    selected = workbench.selection().nodes();
    view.drawing().highlight(selected);
    NodeRef lead = workbench.selection().lead().orElse(null);
    for (int at = 0; lead != null && at < cards.size(); at++) {
      if (lead.equals(cards.get(at).node())) {
        view.setAccessibleText(cards.get(at).description());
        // A click must not scroll the picture from under the pointer.
        if (!selected.equals(before) && !view.isHover()) {
          view.reveal(at);
        }
      }
    }
  }

  private Node empty() {
    return Widgets.empty(
        Icon.LAN,
        "No DeviceNet module yet",
        "A network starts with a master in the rack. Add one here, or drag one from the Toolchest.",
        Arrays.stream(ModuleType.values())
            .filter(ModuleType::master)
            .map(this::addMaster)
            .toArray(Action[]::new));
  }

  private Action addMaster(ModuleType type) {
    return Action.of(
        "Add " + type.catalog(),
        () ->
            workbench.drops().landOrRefuse(new Payload.NewModule(type), new DropTarget.InRack(0)));
  }

  /** A drop on a node that only the bus has takes its MAC ID; any other takes the next free one. */
  private Optional<DropTarget> target(DragEvent event) {
    OptionalInt module = workbench.selection().module();
    if (module.isEmpty() || workbench.drops().dragged().get() instanceof Payload.NewModule) {
      return Optional.of(new DropTarget.InRack(0));
    }
    int at = view.drawing().indexAt(event.getSceneX(), event.getSceneY());
    boolean stranger = at >= 0 && at < cards.size() && cards.get(at).kind() == Card.Kind.STRANGER;
    return Optional.of(
        new DropTarget.Network(
            module.getAsInt(),
            stranger ? OptionalInt.of(cards.get(at).mac()) : OptionalInt.empty()));
  }

  private void preview(Optional<DropPreview> preview) {
    hint.show(preview);
    if (cards.isEmpty()) {
      return;
    }
    List<Integer> macs =
        preview.filter(DropPreview::allowed).map(DropPreview::macs).orElse(List.of());
    List<Card> shown = Card.withPreview(cards, macs);
    view.show(shown);
    view.drawing().highlight(selected);
    if (cards.stream().noneMatch(card -> card.kind() == Card.Kind.STRANGER)) {
      IntStream.range(0, shown.size())
          .filter(at -> shown.get(at).kind() == Card.Kind.LANDING)
          .findFirst()
          .ifPresent(view::reveal);
    }
  }
}
