package org.dropline.ui.icons;

import javafx.scene.layout.Region;
import javafx.scene.shape.SVGPath;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.transform.Scale;

/** Shows one {@link DeviceIcon} at a fixed size. It needs no stylesheet but the theme's. */
public final class IconView extends Region {
  private static final double GRID = 24;

  private final SVGPath body = path("-color-accent-subtle");
  private final SVGPath detail = path("null");
  private DeviceIcon icon;

  IconView(DeviceIcon icon, double size) {
    this.icon = icon;
    Scale scale = new Scale(size / GRID, size / GRID);
    body.getTransforms().add(scale);
    detail.getTransforms().add(scale);
    getChildren().addAll(body, detail);
    setMinSize(size, size);
    setPrefSize(size, size);
    setMaxSize(size, size);
    setMouseTransparent(true);
    draw();
  }

  private static SVGPath path(String fill) {
    SVGPath path = new SVGPath();
    path.setManaged(false);
    path.setStrokeWidth(1.5);
    path.setStrokeLineCap(StrokeLineCap.ROUND);
    path.setStrokeLineJoin(StrokeLineJoin.ROUND);
    path.setStyle("-fx-stroke: -color-accent-fg; -fx-fill: " + fill + ";");
    return path;
  }

  public void setIcon(DeviceIcon next) {
    if (next != icon) {
      icon = next;
      draw();
    }
  }

  private void draw() {
    body.setContent(icon.outline().body());
    detail.setContent(icon.outline().detail());
  }
}
