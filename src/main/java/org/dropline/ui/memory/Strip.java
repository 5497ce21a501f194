package org.dropline.ui.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.NodeRef;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;
import org.jspecify.annotations.Nullable;

/** The part of one table that is in view, to scale, over a ruler. */
final class Strip extends Pane {
  private static final int LANE = 26;
  private static final int RULER = 19;
  private static final int LABEL_WIDTH = 72;

  private final Region ground = Pictures.styled(new Region(), "ground");
  private final Region ghost = Pictures.styled(new Region(), "ghost");
  private final Boxes blocks = new Boxes("block");
  private final Boxes clashes = new Boxes("clash");
  private final Boxes ticks = new Boxes("ticks");
  private final Pane layer = new Pane();
  private final List<PieceView> views = new ArrayList<>();
  private final List<FittedText> labels = new ArrayList<>();
  private TableMap map;
  private StripWindow window;
  private List<NodeRef> selected = List.of();
  private @Nullable Piece current;

  Strip(TableMap first) {
    map = first;
    window = first.fitted();
    setId("strip-" + first.table().name());
    getStyleClass().add("strip");
    Stream.of(ground, ghost, layer).forEach(part -> part.setManaged(false));
    ghost.setVisible(false);
    ghost.setMouseTransparent(true);
    getChildren().addAll(ground, blocks, layer, clashes, ticks, ghost);
    setFocusTraversable(true);
    setAccessibleRole(AccessibleRole.LIST_VIEW);
    setAccessibleHelp("Left and Right choose an area; with Shift they move it.");
    setMinWidth(0);
    widthProperty().addListener((property, before, now) -> draw());
  }

  TableMap map() {
    return map;
  }

  StripWindow window() {
    return window;
  }

  void show(TableMap next, StripWindow part) {
    map = next;
    window = part;
    draw();
  }

  void highlight(List<NodeRef> nodes, @Nullable Piece cursor) {
    selected = nodes;
    current = cursor;
    for (PieceView view : views) {
      Pictures.state(view, "selected", view.piece().belongsTo(nodes));
      Pictures.state(view, "current", view.piece().sameAs(cursor));
    }
    setAccessibleText(current().map(Piece::description).orElse(map.table() + ", " + map.summary()));
  }

  /** The piece that the keys act on. */
  Optional<Piece> current() {
    return map.pieces().stream().filter(piece -> piece.sameAs(current)).findFirst();
  }

  Optional<Piece> pieceAt(double x, double y) {
    return views.stream()
        .filter(view -> view.getBoundsInParent().contains(x, y))
        .map(PieceView::piece)
        .reduce((under, over) -> over);
  }

  double unitsAt(double x) {
    return window.unitsAt(x / getWidth());
  }

  void showGhost(Span span, boolean allowed) {
    place(ghost, span, 0, depth());
    Pictures.state(ghost, "refused", !allowed);
    ghost.setVisible(true);
  }

  void hideGhost() {
    ghost.setVisible(false);
  }

  private int depth() {
    return map.lanes() * LANE + 4;
  }

  private void draw() {
    double width = getWidth();
    setMinHeight(depth() + RULER);
    setPrefHeight(depth() + RULER);
    ground.resizeRelocate(0, 0, Math.max(0, window.pixel(map.size() + 1, width)), depth());
    blocks.draw(map.blocks(), window, width, 1, depth() - 2);
    clashes.draw(map.clashes(), window, width, 0, depth());
    List<Piece> visible =
        map.pieces().stream().filter(piece -> window.shows(piece.span())).toList();
    Pictures.pool(views, layer, visible.size(), PieceView::new);
    for (int at = 0; at < visible.size(); at++) {
      Piece piece = visible.get(at);
      views.get(at).show(piece);
      place(views.get(at), piece.span(), 2 + piece.lane() * LANE, LANE);
      Pictures.state(views.get(at), "faulty", piece.span().last() > map.size());
    }
    List<Reference> marks = marks();
    ticks.draw(marks.stream().map(at -> new Span(at, 0)).toList(), window, width, depth(), 12);
    Pictures.pool(labels, this, marks.size(), () -> new FittedText("small", "muted"));
    highlight(selected, current);
    requestLayout();
  }

  private List<Reference> marks() {
    return window.ticks((int) (getWidth() / (LABEL_WIDTH + 8))).stream()
        .filter(at -> window.pixel(at.number(), getWidth()) + LABEL_WIDTH <= getWidth())
        .toList();
  }

  private void place(Region region, Span span, int top, int height) {
    int left = window.pixel(span.first(), getWidth());
    int right = window.pixel(span.last() + 1, getWidth());
    region.resizeRelocate(left, top, Math.max(2, right - left), height);
  }

  @Override
  protected void layoutChildren() {
    List<Reference> marks = marks();
    for (int at = 0; at < Math.min(marks.size(), labels.size()); at++) {
      labels.get(at).setWhole(marks.get(at).toString());
      labels
          .get(at)
          .place(window.pixel(marks.get(at).number(), getWidth()) + 4.0, depth() + 9, LABEL_WIDTH);
    }
  }
}
