package org.dropline.ui.dragging;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import org.dropline.support.RefusedException;
import org.dropline.ui.document.Document;
import org.jspecify.annotations.Nullable;

/** Drag and drop within the window, and the one place that decides whether and how it lands. */
public final class Drops {
  private static final DataFormat FORMAT = new DataFormat("application/x-dropline-drag");

  private final Document document;
  private final ReadOnlyObjectWrapper<@Nullable Payload> dragged = new ReadOnlyObjectWrapper<>();

  public Drops(Document document) {
    this.document = document;
  }

  /** What is being dragged, or null. */
  public ReadOnlyObjectProperty<@Nullable Payload> dragged() {
    return dragged.getReadOnlyProperty();
  }

  /** Starts a drag when the user pulls at the node and {@code payload} has something to give. */
  public void source(Node node, Supplier<Optional<Payload>> payload) {
    node.addEventHandler(
        MouseEvent.DRAG_DETECTED,
        event -> {
          if (event.getButton() == MouseButton.PRIMARY) {
            payload.get().ifPresent(carried -> start(node, carried, event));
          }
        });
    node.addEventHandler(DragEvent.DRAG_DONE, event -> dragged.set(null));
  }

  private void start(Node node, Payload payload, MouseEvent event) {
    dragged.set(payload);
    ClipboardContent content = new ClipboardContent();
    content.put(FORMAT, "dropline");
    node.startDragAndDrop(TransferMode.COPY_OR_MOVE).setContent(content);
    event.consume();
  }

  /**
   * Lets a node take drops. {@code where} gives the target under the pointer. {@code preview} hears
   * what a drop there would do whenever that changes, and empty when the drag leaves or ends.
   */
  public void target(
      Node node,
      Function<DragEvent, Optional<DropTarget>> where,
      Consumer<Optional<DropPreview>> preview) {
    Hover hover = new Hover(preview);
    node.addEventHandler(
        DragEvent.DRAG_OVER,
        event -> {
          Payload payload = carriedBy(event);
          if (payload != null) {
            if (hover.over(payload, where.apply(event))) {
              event.acceptTransferModes(TransferMode.COPY_OR_MOVE);
            }
            event.consume();
          }
        });
    node.addEventHandler(DragEvent.DRAG_EXITED, event -> hover.leave());
    node.addEventHandler(
        DragEvent.DRAG_DROPPED,
        event -> {
          Payload payload = carriedBy(event);
          if (payload != null) {
            Optional<DropTarget> target = where.apply(event);
            hover.leave();
            dragged.set(null);
            if (target.isPresent()) {
              // First, since the drop may take what lies under the pointer out of the scene.
              takeKeyboard(event);
            }
            event.setDropCompleted(target.isPresent() && land(payload, target.get()).allowed());
            event.consume();
          }
        });
  }

  /** So that Delete and Enter act on what was dropped, and not on the list that it came from. */
  private static void takeKeyboard(DragEvent drop) {
    if (drop.getTarget() instanceof Node under) {
      Stream.iterate(under, Objects::nonNull, Node::getParent)
          .filter(Node::isFocusTraversable)
          .findFirst()
          .ifPresent(Node::requestFocus);
    }
  }

  private @Nullable Payload carriedBy(DragEvent event) {
    return event.getDragboard().hasContent(FORMAT) ? dragged.get() : null;
  }

  /** What a drop would do, without doing it. */
  public DropPreview judge(Payload payload, DropTarget target) {
    return DropPlan.of(document.project(), payload, target).preview();
  }

  /** Makes the drop as one edit and selects what it placed, unless it is not allowed. */
  public DropPreview land(Payload payload, DropTarget target) {
    DropPlan plan = DropPlan.of(document.project(), payload, target);
    if (plan.preview().allowed()) {
      document.edit(plan.label(), plan.project(), plan.placed());
    }
    return plan.preview();
  }

  /** The same for a button or a key, where a refusal needs a message. */
  public void landOrRefuse(Payload payload, DropTarget target) {
    DropPreview preview = land(payload, target);
    if (!preview.allowed()) {
      throw new RefusedException(preview.text());
    }
  }

  /** Judges a target once, not on every move of the pointer. */
  private final class Hover {
    private final Consumer<Optional<DropPreview>> preview;
    private Optional<DropTarget> target = Optional.empty();
    private boolean allowed;

    Hover(Consumer<Optional<DropPreview>> preview) {
      this.preview = preview;
    }

    boolean over(Payload payload, Optional<DropTarget> now) {
      if (!now.equals(target)) {
        target = now;
        Optional<DropPreview> judged = now.map(place -> judge(payload, place));
        allowed = judged.map(DropPreview::allowed).orElse(false);
        preview.accept(judged);
      }
      return allowed;
    }

    void leave() {
      target = Optional.empty();
      allowed = false;
      preview.accept(Optional.empty());
    }
  }
}
