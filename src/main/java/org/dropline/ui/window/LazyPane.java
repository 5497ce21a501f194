package org.dropline.ui.window;

import java.util.function.Supplier;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** A pane that is built when it is first needed, and then kept. */
final class LazyPane implements Supplier<Node> {
  private final Supplier<Node> factory;
  private @Nullable Node pane;

  LazyPane(Supplier<Node> factory) {
    this.factory = factory;
  }

  @Override
  public Node get() {
    if (pane == null) {
      pane = factory.get();
    }
    return pane;
  }
}
