package org.dropline.ui.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.dropline.project.NodeRef;
import org.dropline.project.settings.StationSettings;
import org.dropline.ui.document.Selection;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.editing.EditingFeature;
import org.dropline.ui.workbench.Workbench;

/** Selecting, dragging and zooming in the network picture, by pointer and by keyboard. */
final class NetworkGestures {
  private final Workbench workbench;
  private final Selection selection;
  private final NetworkView view;

  private NetworkGestures(Workbench workbench, NetworkView view) {
    this.workbench = workbench;
    this.selection = workbench.selection();
    this.view = view;
  }

  static void install(Workbench workbench, NetworkView view) {
    NetworkGestures gestures = new NetworkGestures(workbench, view);
    view.addEventFilter(MouseEvent.MOUSE_PRESSED, gestures::pressed);
    view.addEventFilter(MouseEvent.MOUSE_CLICKED, gestures::clicked);
    view.addEventFilter(KeyEvent.KEY_PRESSED, gestures::key);
    workbench.nodeMenu().install(view);
    workbench.drops().source(view.drawing(), gestures::dragged);
  }

  private List<NodeRef> nodes() {
    return view.drawing().views().stream()
        .flatMap(card -> Stream.ofNullable(card.card().node()))
        .toList();
  }

  private Optional<Card> cardAt(MouseEvent event) {
    int index = view.drawing().indexAt(event.getSceneX(), event.getSceneY());
    return index < 0 ? Optional.empty() : Optional.of(view.drawing().views().get(index).card());
  }

  private void pressed(MouseEvent event) {
    if (event.getX() > view.getViewportBounds().getWidth()) {
      return;
    }
    view.requestFocus();
    NodeRef node = cardAt(event).map(Card::node).orElse(nodes().get(0));
    if (event.isShortcutDown()) {
      selection.toggle(node);
    } else if (event.isShiftDown()) {
      extendTo(node);
    } else if (!selection.nodes().contains(node)) {
      // A press on a selected card may start a drag or a menu of all that are selected.
      selection.select(node);
    }
  }

  private void clicked(MouseEvent event) {
    Card card = cardAt(event).orElse(null);
    if (card == null
        || event.getButton() != MouseButton.PRIMARY
        || !event.isStillSincePress()
        || event.isShortcutDown()
        || event.isShiftDown()) {
      return;
    }
    NodeRef node = card.node();
    if (node != null) {
      selection.select(node);
      if (event.getClickCount() == 2) {
        workbench.focusField(StationSettings.NAME.key());
      }
    } else if (card.kind() == Card.Kind.VACANCY) {
      new EditingFeature(workbench).addSlave().run();
    }
  }

  private Optional<Payload> dragged() {
    List<NodeRef> slaves = selection.slaves();
    return slaves.isEmpty() ? Optional.empty() : Optional.of(new Payload.Slaves(slaves));
  }

  private void extendTo(NodeRef node) {
    List<NodeRef> nodes = nodes();
    int to = nodes.indexOf(node);
    int from =
        selection.nodes().stream().map(nodes::indexOf).filter(at -> at >= 0).findFirst().orElse(to);
    List<NodeRef> range =
        new ArrayList<>(nodes.subList(Math.min(from, to), Math.max(from, to) + 1));
    if (to < from) {
      Collections.reverse(range);
    }
    selection.select(range);
  }

  private void key(KeyEvent event) {
    List<NodeRef> nodes = nodes();
    switch (event.getCode()) {
      case LEFT -> step(-1, 0, event);
      case RIGHT -> step(1, 0, event);
      case UP -> step(0, -1, event);
      case DOWN -> step(0, 1, event);
      case HOME -> go(nodes.get(0), event);
      case END -> go(nodes.get(nodes.size() - 1), event);
      case ENTER -> workbench.focusField(StationSettings.NAME.key());
      case PLUS, EQUALS, ADD -> view.zoomBy(NetworkView.ZOOM_STEP);
      case MINUS, SUBTRACT -> view.zoomBy(1 / NetworkView.ZOOM_STEP);
      case DIGIT0, NUMPAD0 -> view.zoomTo(1);
      default -> {
        if (event.getCode() != KeyCode.A || !event.isShortcutDown()) {
          return;
        }
        selection.select(nodes.subList(Math.min(1, nodes.size() - 1), nodes.size()));
      }
    }
    event.consume();
  }

  /** Passes over the cards that cannot be selected. */
  private void step(int across, int down, KeyEvent event) {
    List<CardView> views = view.drawing().views();
    NodeRef lead = selection.lead().orElse(null);
    int at =
        IntStream.range(0, views.size())
            .filter(index -> Objects.equals(views.get(index).card().node(), lead))
            .findFirst()
            .orElse(0);
    int next = lead == null ? 0 : view.drawing().plan().step(at, across, down);
    while (views.get(next).card().node() == null && next != at) {
      at = next;
      next = view.drawing().plan().step(at, across, down);
    }
    NodeRef node = views.get(next).card().node();
    if (node != null) {
      go(node, event);
    }
  }

  private void go(NodeRef node, KeyEvent event) {
    if (event.isShiftDown()) {
      extendTo(node);
    } else {
      selection.select(node);
    }
  }
}
