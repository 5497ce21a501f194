package org.dropline.ui.memory;

import java.util.List;
import javafx.scene.shape.SVGPath;
import org.dropline.plc.Span;

/** Many rectangles or ticks as one shape, which costs far less than a node for each. */
final class Boxes extends SVGPath {
  Boxes(String styleClass) {
    getStyleClass().add(styleClass);
    setManaged(false);
    setMouseTransparent(true);
  }

  /** Draws the spans that lie in the window, each at least a pixel wide. */
  void draw(List<Span> spans, StripWindow window, double width, int top, int height) {
    StringBuilder path = new StringBuilder();
    for (Span span : spans) {
      int left = window.pixel(span.first(), width);
      int right = Math.max(left + 1, window.pixel(span.last() + 1, width));
      if (window.shows(span)) {
        path.append('M').append(left).append(' ').append(top).append('H').append(right);
        path.append('v').append(height).append('H').append(left).append('z');
      }
    }
    setContent(path.toString());
  }
}
