package org.dropline.ui.memory;

import java.util.Optional;
import java.util.stream.IntStream;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.support.Lists;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.workbench.Workbench;

/** A piece moved to another address: what that would do, or why it must not be done. */
record PieceMove(Piece piece, Reference to, boolean allowed, String text, Project project) {
  static PieceMove of(Checked checked, Piece piece, Reference to) {
    if (to.equals(piece.span().start())) {
      return new PieceMove(piece, to, true, "It stays at " + to + ".", checked.project());
    }
    Project moved = moved(checked.project(), piece, to);
    Optional<String> reason =
        whyNot(checked.map(), piece, piece.spanAt(to))
            .or(
                () ->
                    Checker.check(moved).notIn(checked).stream()
                        .filter(Finding::error)
                        .map(Finding::message)
                        .findFirst());
    String text = "Move " + piece.label() + " from " + piece.span().start() + " to " + to + ".";
    return new PieceMove(piece, to, reason.isEmpty(), reason.orElse(text), moved);
  }

  private static Project moved(Project project, Piece piece, Reference to) {
    AreaId area = piece.area();
    if (area != null) {
      return project.withAddress(area, to);
    }
    String name = project.reserved().get(piece.reservation()).name();
    return project.withReserved(
        Lists.with(
            project.reserved(), piece.reservation(), new Reservation(name, piece.spanAt(to))));
  }

  private static Optional<String> whyNot(AddressMap map, Piece piece, Span span) {
    Table table = span.table();
    Area area = Optional.ofNullable(piece.area()).flatMap(map::area).orElse(null);
    if (area != null && !area.tables().contains(table)) {
      return Optional.of(
          area.inBlock()
              ? "It must stay in the module's " + area.id().kind().home() + " block."
              : table
                  + " holds whole words, and this is "
                  + Numbers.count(area.bytes(), "byte")
                  + ".");
    }
    int size = map.project().tableSize(table);
    if (span.first() < 1 || span.last() > size) {
      return Optional.of(
          span + " leaves " + table + ", which goes from 1 to " + Numbers.grouped(size) + ".");
    }
    return TableMap.of(map, table).pieces().stream()
        .filter(other -> !other.sameAs(piece) && other.span().overlaps(span))
        .filter(other -> area != null || other.area() != null)
        .findFirst()
        .map(other -> span + " would overlap " + other.label() + ".");
  }

  /** The nearest start before ({@code -1}) or after the piece at which nothing else lies. */
  static Optional<Reference> nextFree(TableMap table, Piece piece, int direction) {
    int step = StripWindow.step(table.table());
    int length = piece.span().length();
    int first = piece.span().first();
    int aligned = first - Math.floorMod(first - 1, step);
    int start = direction < 0 && aligned < first ? aligned : aligned + direction * step;
    return IntStream.iterate(
            Math.min(
                start,
                direction < 0 ? Math.floorDiv(table.size() - length, step) * step + 1 : start),
            at -> at >= 1 && at + length - 1 <= table.size(),
            at -> at + direction * step)
        .mapToObj(at -> new Span(new Reference(table.table(), at), length))
        .filter(
            span ->
                table.pieces().stream()
                    .noneMatch(other -> !other.sameAs(piece) && other.span().overlaps(span)))
        .map(Span::start)
        .findFirst();
  }

  /** Makes the move as one edit, or refuses it with the reason. */
  void apply(Workbench workbench) {
    if (!allowed) {
      throw new RefusedException(text);
    }
    if (!to.equals(piece.span().start())) {
      workbench.document().edit("Move " + piece.label(), before -> project);
      workbench
          .log()
          .info(
              "Moved "
                  + piece.label()
                  + " from "
                  + piece.span().start()
                  + " to "
                  + to
                  + ". Change any logic that uses it.");
    }
  }
}
