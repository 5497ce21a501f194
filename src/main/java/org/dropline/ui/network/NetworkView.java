package org.dropline.ui.network;

import java.util.List;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Bounds;
import javafx.scene.AccessibleRole;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Pane;
import javafx.scene.transform.Scale;
import org.dropline.ui.picture.Pictures;

/** The drawing in its scrolling frame, wrapped to the frame's width at the chosen zoom. */
final class NetworkView extends ScrollPane {
  static final double ZOOM_STEP = 1.2;

  private static final double SCROLL_BAR = 12;
  private static final double BRIEF_BELOW = 0.75;

  private final NetworkDrawing drawing = new NetworkDrawing();
  private final Pane sheet = new Pane(drawing);
  private final Scale scale = new Scale();
  private final DoubleProperty zoom = new SimpleDoubleProperty(1);
  private List<Card> cards = List.of();

  NetworkView() {
    setId("network-picture");
    getStyleClass().add("picture");
    setFocusTraversable(true);
    setAccessibleRole(AccessibleRole.LIST_VIEW);
    setAccessibleHelp("Network picture. The arrow keys choose a node.");
    drawing.getTransforms().add(scale);
    scale.xProperty().bind(zoom);
    scale.yProperty().bind(zoom);
    drawing.setManaged(false);
    setContent(sheet);
    widthProperty().addListener((property, before, now) -> show(cards));
    heightProperty().addListener((property, before, now) -> furnish());
    vvalueProperty().addListener((property, before, now) -> furnish());
    addEventFilter(
        ScrollEvent.SCROLL,
        event -> {
          if (event.isShortcutDown()) {
            zoomBy(Math.pow(ZOOM_STEP, Math.signum(event.getDeltaY())));
            event.consume();
          }
        });
  }

  NetworkDrawing drawing() {
    return drawing;
  }

  ReadOnlyDoubleProperty zoom() {
    return zoom;
  }

  void show(List<Card> next) {
    cards = next;
    if (!cards.isEmpty()) {
      drawing.show(cards, NetworkLayout.wrap(cards.size(), (getWidth() - SCROLL_BAR) / zoom.get()));
      sheet.setPrefSize(drawing.getWidth() * zoom.get(), drawing.getHeight() * zoom.get());
      sheet.autosize();
      drawing.views().forEach(card -> card.setBrief(zoom.get() < BRIEF_BELOW));
      furnish();
    }
  }

  private void furnish() {
    double hidden = Math.max(0, drawing.getHeight() * zoom.get() - getHeight());
    drawing.furnishDownTo((getVvalue() * hidden + getHeight()) / zoom.get() + NetworkLayout.DROP);
  }

  void zoomTo(double factor) {
    zoom.set(Math.max(0.3, Math.min(2.5, factor)));
    show(cards);
  }

  void zoomBy(double factor) {
    zoomTo(zoom.get() * factor);
  }

  void zoomToFit() {
    zoomTo(NetworkLayout.zoomToFit(cards.size(), getWidth() - SCROLL_BAR, getHeight() - 2));
  }

  /** Scrolls no further than it takes to show a card with its piece of trunk. */
  void reveal(int card) {
    Bounds bounds = drawing.views().get(card).getBoundsInParent();
    Pictures.reveal(
        this, (bounds.getMinY() - 24) * zoom.get(), (bounds.getMaxY() + 18) * zoom.get());
  }
}
