package org.dropline.ui.scanlist;

import java.util.Locale;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.TableCell;
import org.dropline.mapping.scanlist.Column;
import org.dropline.ui.picture.Badge;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Tips;
import org.jspecify.annotations.Nullable;

/** Shows one cell. The MAC ID carries the slave's badge, and a cell at fault is underlined. */
final class ScanCell extends TableCell<ObjectProperty<Row>, Row> {
  private final Column column;
  private Badge shown = Badge.NONE;

  ScanCell(Column column) {
    this.column = column;
    setMnemonicParsing(false);
    // Its row still places it, but new text no longer makes the table restyle every row.
    setManaged(false);
    getStyleClass().add(column.content().name().toLowerCase(Locale.ROOT) + "-cell");
    Tips.install(this, this::tip);
  }

  Column column() {
    return column;
  }

  private String tip() {
    Row row = getItem();
    if (row == null) {
      return "";
    }
    boolean mayBeCut = column.content() == Column.Content.TEXT || column == Column.DEVICE;
    return (column == Column.MAC ? Badge.of(row.findings()) : row.badge(column))
        .after(mayBeCut ? row.text(column) : "");
  }

  @Override
  protected void updateItem(@Nullable Row row, boolean empty) {
    super.updateItem(row, empty);
    setText(row == null ? null : row.text(column).replace('\n', ' '));
    Pictures.state(this, "faulty", row != null && row.badge(column).error());
    if (column == Column.MAC) {
      Badge badge = row == null ? Badge.NONE : Badge.of(row.findings());
      if (!badge.looksLike(shown)) {
        setGraphic(badge.glyph().orElse(null));
      }
      shown = badge;
    }
  }
}
