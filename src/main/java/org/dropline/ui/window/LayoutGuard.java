package org.dropline.ui.window;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;

/**
 * In JavaFX 21, a node that asks for layout while its parent is being laid out can be left waiting.
 * Nothing beneath it is laid out again, so its labels keep showing old values. This finishes such
 * nodes at the end of every pulse.
 */
final class LayoutGuard {
  private LayoutGuard() {}

  static void install(Scene scene) {
    scene.addPostLayoutPulseListener(() -> finish(scene.getRoot()));
  }

  private static void finish(Parent parent) {
    if (parent.isNeedsLayout()) {
      parent.layout();
    }
    List<Node> children = parent.getChildrenUnmodifiable();
    for (int at = 0; at < children.size(); at++) {
      if (children.get(at) instanceof Parent child && child.isVisible()) {
        finish(child);
      }
    }
  }
}
