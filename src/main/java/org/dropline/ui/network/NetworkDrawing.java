package org.dropline.ui.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Polyline;
import javafx.scene.text.Text;
import org.dropline.project.NodeRef;
import org.dropline.ui.picture.Pictures;

/** The trunk, its terminators and the cards, at their natural size. */
final class NetworkDrawing extends Pane {
  private final Polyline trunk = Pictures.styled(new Polyline(), "trunk");
  private final List<Region> terminators = List.of(terminator(), terminator());
  private List<CardView> views = List.of();
  private NetworkLayout plan = new NetworkLayout(0, 1);

  NetworkDrawing() {
    trunk.setManaged(false);
    trunk.setMouseTransparent(true);
    getChildren().add(trunk);
    getChildren().addAll(terminators);
  }

  private static Region terminator() {
    Region resistor =
        Pictures.styled(
            new StackPane(Pictures.styled(new Text("R"), "picture-text")), "terminator");
    resistor.setManaged(false);
    resistor.resize(18, 18);
    Pictures.tip(
        resistor,
        () ->
            "Each end of the trunk needs a terminator. Nodes are drawn by MAC ID;"
                + " the Cable tab has their real order.");
    return resistor;
  }

  NetworkLayout plan() {
    return plan;
  }

  List<CardView> views() {
    return views;
  }

  /** A view stays with its MAC ID, so an edit redraws only the cards that it changed. */
  void show(List<Card> cards, NetworkLayout layout) {
    Map<Integer, Deque<CardView>> spare = new HashMap<>();
    for (CardView view : views) {
      spare.computeIfAbsent(view.card().mac(), mac -> new ArrayDeque<>()).add(view);
    }
    List<CardView> kept = new ArrayList<>();
    for (Card card : cards) {
      CardView view = spare.computeIfAbsent(card.mac(), mac -> new ArrayDeque<>()).poll();
      if (view == null) {
        view = new CardView(card);
        getChildren().add(view);
      }
      view.show(card);
      Point2D corner = layout.corner(kept.size());
      view.relocate(corner.getX(), corner.getY());
      kept.add(view);
    }
    spare.values().forEach(unused -> unused.forEach(getChildren()::remove));
    views = kept;
    if (!layout.equals(plan)) {
      plan = layout;
      drawTrunk();
    }
  }

  /** Cards stay blank until they come above this height, so that those out of sight cost little. */
  void furnishDownTo(double bottom) {
    views.stream().filter(view -> view.getLayoutY() < bottom).forEach(CardView::furnish);
  }

  private void drawTrunk() {
    List<Point2D> corners = plan.trunk();
    trunk
        .getPoints()
        .setAll(corners.stream().flatMap(at -> Stream.of(at.getX(), at.getY())).toList());
    for (int end = 0; end < 2; end++) {
      Point2D at = corners.get(end * (corners.size() - 1));
      terminators.get(end).relocate(at.getX() - 9, at.getY() - 9);
    }
    setPrefSize(plan.width(), plan.height());
    autosize();
  }

  void highlight(List<NodeRef> selected) {
    for (CardView view : views) {
      NodeRef node = view.card().node();
      Pictures.state(view, "selected", node != null && selected.contains(node));
    }
  }

  /** The position of the card under a point of the scene, or -1. */
  int indexAt(double sceneX, double sceneY) {
    Point2D point = sceneToLocal(sceneX, sceneY);
    for (int at = 0; at < views.size(); at++) {
      if (views.get(at).getBoundsInParent().contains(point)) {
        return at;
      }
    }
    return -1;
  }
}
