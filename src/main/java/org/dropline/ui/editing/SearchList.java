package org.dropline.ui.editing;

import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.catalog.CatalogEntry;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** A search field over a list. The arrow keys choose a line while the cursor stays in the field. */
public final class SearchList<T> extends VBox {
  private final TextField query = new TextField();
  private final ListView<T> list = new ListView<>();
  private final Function<T, String> title;
  private final Function<T, String> detail;

  public SearchList(
      String prompt,
      Function<String, List<T>> search,
      Function<T, String> title,
      Function<T, String> detail) {
    super(6);
    this.title = title;
    this.detail = detail;
    query.setId("query");
    query.setAccessibleText(prompt);
    query.textProperty().addListener((property, before, now) -> show(search.apply(now)));
    query.addEventFilter(KeyEvent.KEY_PRESSED, this::step);
    list.setId("matches");
    list.setAccessibleText("Matches");
    list.getStyleClass().add("dense");
    list.setPrefSize(620, 262);
    list.setFocusTraversable(false);
    list.setCellFactory(view -> new Line());
    setVgrow(list, Priority.ALWAYS);
    setVgrow(this, Priority.ALWAYS);
    getChildren().addAll(Widgets.label(prompt, "muted"), query, list);
    show(search.apply(""));
  }

  /** A list of catalog entries. */
  public static SearchList<CatalogEntry> ofDevices(List<CatalogEntry> entries) {
    Function<CatalogEntry, String> notes = CatalogEntry.notes(entries);
    SearchList<CatalogEntry> devices =
        new SearchList<>(
            "Search by name, vendor or catalog number",
            query -> entries.stream().filter(CatalogEntry.fitting(query)).toList(),
            CatalogEntry::name,
            entry ->
                String.join(
                    "  ",
                    entry.sheet().nameplate().vendorName(),
                    entry.sheet().nameplate().catalogNumber(),
                    notes.apply(entry)));
    devices.setEmptyText("No device matches. Import its EDS file with Have Disk in the Toolchest.");
    return devices;
  }

  public TextField query() {
    return query;
  }

  /** Holds null while nothing matches. */
  public ObservableValue<@Nullable T> chosen() {
    return list.getSelectionModel().selectedItemProperty();
  }

  public void setEmptyText(String text) {
    list.setPlaceholder(Widgets.label(text, "muted"));
  }

  public void onDoubleClick(Runnable accept) {
    list.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            accept.run();
          }
        });
  }

  private void show(List<T> matches) {
    list.getItems().setAll(matches);
    list.getSelectionModel().selectFirst();
    list.scrollTo(0);
  }

  private void step(KeyEvent event) {
    if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.UP) {
      int next =
          list.getSelectionModel().getSelectedIndex() + (event.getCode() == KeyCode.DOWN ? 1 : -1);
      list.getSelectionModel().select(Math.max(0, Math.min(next, list.getItems().size() - 1)));
      list.scrollTo(Math.max(0, next - 4));
      event.consume();
    }
  }

  private final class Line extends ListCell<T> {
    private final Label main = Widgets.label("");
    private final Label aside = Widgets.label("", "muted");
    private final HBox row = new HBox(12, main, Widgets.spacer(), aside);

    Line() {
      setPrefWidth(0);
      row.prefWidthProperty().bind(widthProperty().subtract(18));
      row.setAlignment(Pos.CENTER_LEFT);
    }

    @Override
    protected void updateItem(@Nullable T item, boolean empty) {
      super.updateItem(item, empty);
      setGraphic(item == null ? null : row);
      if (item != null) {
        main.setText(title.apply(item));
        aside.setText(detail.apply(item).strip());
        setAccessibleText(main.getText() + ", " + aside.getText());
      }
    }
  }
}
