package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import org.dropline.mapping.scanlist.Column;
import org.dropline.project.NodeRef;

/** The table itself. A line keeps its place and its selected cells through an edit. */
final class ScanTable extends TableView<ObjectProperty<Row>> {
  /** The selected rows and columns, each in the table's order. */
  record SelectedCells(List<Row> rows, List<Column> columns) {
    List<NodeRef> nodes() {
      return rows.stream().map(Row::node).toList();
    }
  }

  private final Map<Column, TableColumn<ObjectProperty<Row>, Row>> views =
      new EnumMap<>(Column.class);
  private List<Row> rows = List.of();
  private List<Column> shown = List.of();
  private boolean arranging;

  ScanTable() {
    setId("scan-table");
    setAccessibleText("Scan list");
    getStyleClass().addAll("scan-table", "dense", "edge-to-edge", "bordered");
    setFixedCellSize(26);
    getSelectionModel().setCellSelectionEnabled(true);
    getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    for (Column column : Column.values()) {
      TableColumn<ObjectProperty<Row>, Row> view = new TableColumn<>(column.heading());
      Text heading = new Text(column.heading());
      heading.setFont(Font.font(null, FontWeight.BOLD, 12));
      view.setPrefWidth(
          Math.max(column.width(), Math.ceil(heading.getLayoutBounds().getWidth()) + 20));
      view.setReorderable(false);
      view.setVisible(false);
      view.setCellValueFactory(line -> line.getValue());
      view.setCellFactory(ignored -> new ScanCell(column));
      view.setUserData(column);
      views.put(column, view);
    }
    getColumns().addAll(views.values());
  }

  List<Column> columns() {
    return shown;
  }

  /** In the order on screen. */
  List<Row> rows() {
    return getItems().stream().map(ObjectProperty::get).toList();
  }

  /** True while the table, not the user, changes which cells are selected. */
  boolean arranging() {
    return arranging;
  }

  void show(List<Row> next, List<Column> columns) {
    rows = next;
    if (!columns.equals(shown)) {
      shown = columns;
      arranging = true;
      getSelectionModel().clearSelection();
      views.forEach((column, view) -> view.setVisible(columns.contains(column)));
      arranging = false;
    }
    arrange();
  }

  private void arrange() {
    List<Row> sorted = new ArrayList<>(rows);
    getSortOrder().stream()
        .map(ScanTable::order)
        .reduce(Comparator::thenComparing)
        .ifPresent(sorted::sort);
    boolean reordered = !nodes(sorted).equals(nodes(rows()));
    List<NodeRef> selected = block().nodes();
    Column column = focusedColumn();
    arranging = true;
    // Lines come and go at the end only: any other change makes TableView restyle every cell.
    if (getItems().size() > sorted.size()) {
      getItems().remove(sorted.size(), getItems().size());
    }
    for (int at = 0; at < getItems().size(); at++) {
      if (!sorted.get(at).equals(getItems().get(at).get())) {
        getItems().get(at).set(sorted.get(at));
      }
    }
    if (getItems().size() < sorted.size()) {
      getItems()
          .addAll(sorted.stream().skip(getItems().size()).map(SimpleObjectProperty::new).toList());
    }
    arranging = false;
    if (reordered) {
      select(selected, column);
    }
  }

  private static List<NodeRef> nodes(List<Row> rows) {
    return rows.stream().map(Row::node).toList();
  }

  private static Comparator<Row> order(TableColumn<?, ?> view) {
    Column column = (Column) view.getUserData();
    Comparator<Row> rising = Comparator.comparing(row -> row.text(column), column.order());
    return view.getSortType() == TableColumn.SortType.ASCENDING ? rising : rising.reversed();
  }

  @Override
  public void sort() {
    // TableView's own sort would put back the selection by row number.
    arrange();
  }

  /** Selects one column's cells in the rows of these nodes. */
  void select(List<NodeRef> nodes, Column column) {
    arranging = true;
    List<NodeRef> order = nodes(rows());
    int[] lines = nodes.stream().mapToInt(order::indexOf).filter(row -> row >= 0).toArray();
    // Each change of the selection visits every cell, so there are as few as can be.
    if (lines.length > 0) {
      getSelectionModel().clearAndSelect(lines[0], views.get(column));
    } else if (!getSelectionModel().isEmpty()) {
      getSelectionModel().clearSelection();
    }
    IntStream.of(lines).skip(1).forEach(row -> getSelectionModel().select(row, views.get(column)));
    arranging = false;
  }

  SelectedCells block() {
    Set<Integer> lines = new TreeSet<>();
    Set<Column> columns = EnumSet.noneOf(Column.class);
    for (TablePosition<?, ?> cell : getSelectionModel().getSelectedCells()) {
      if (cell.getRow() >= 0 && cell.getRow() < getItems().size() && cell.getColumn() >= 0) {
        lines.add(cell.getRow());
        columns.add(shown.get(cell.getColumn()));
      }
    }
    return new SelectedCells(
        lines.stream().map(line -> getItems().get(line).get()).toList(), List.copyOf(columns));
  }

  Column focusedColumn() {
    int at = getFocusModel().getFocusedCell().getColumn();
    return at >= 0 && at < shown.size() ? shown.get(at) : Column.NAME;
  }

  /** Brings the cursor's row into view with the next layout. */
  void revealRow() {
    int row = getFocusModel().getFocusedIndex();
    if (row >= 0 && lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
      IndexedCell<?> first = flow.getFirstVisibleCell();
      IndexedCell<?> last = flow.getLastVisibleCell();
      if (first != null && last != null && (row < first.getIndex() || row >= last.getIndex())) {
        scrollTo(Math.max(0, row - (last.getIndex() - first.getIndex()) / 2));
      }
    }
  }

  /** The cell that has the cursor, scrolled into view. */
  Optional<ScanCell> focusedCell() {
    int row = getFocusModel().getFocusedIndex();
    Column column = focusedColumn();
    if (cell(row, column).isEmpty() && row >= 0) {
      scrollTo(row);
      layout();
    }
    if (cell(row, column).filter(this::inView).isEmpty()) {
      scrollToColumn(views.get(column));
      layout();
    }
    return cell(row, column);
  }

  boolean focusedCellAt(double sceneX, double sceneY) {
    return cell(getFocusModel().getFocusedIndex(), focusedColumn())
        .filter(cell -> cell.contains(cell.sceneToLocal(sceneX, sceneY)))
        .isPresent();
  }

  /** Moves the cursor, and selects its cell alone. */
  void step(int across, int down) {
    int row =
        Math.max(0, Math.min(getItems().size() - 1, getFocusModel().getFocusedIndex() + down));
    int column = Math.max(0, Math.min(shown.size() - 1, shown.indexOf(focusedColumn()) + across));
    getSelectionModel().clearAndSelect(row, views.get(shown.get(column)));
    focusedCell();
  }

  private boolean inView(ScanCell cell) {
    double left = sceneToLocal(cell.localToScene(0, 0)).getX();
    return left >= 0 && left + cell.getWidth() <= getWidth();
  }

  private Optional<ScanCell> cell(int row, Column column) {
    return lookupAll(".table-cell").stream()
        .filter(ScanCell.class::isInstance)
        .map(ScanCell.class::cast)
        .filter(cell -> cell.getIndex() == row && cell.column() == column && !cell.isEmpty())
        .filter(cell -> cell.getParent().isVisible() && cell.getParent().getParent().isVisible())
        .findFirst();
  }
}
