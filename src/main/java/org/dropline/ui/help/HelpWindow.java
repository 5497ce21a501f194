package org.dropline.ui.help;

import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.dropline.ui.icons.AppIcon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The manual in a window of its own, so that it can stay open beside the work. */
final class HelpWindow {
  private final Workbench workbench;
  private final Manual manual;
  private final Stage stage = new Stage();
  private final TextField search = new TextField();
  private final ListView<Manual.Page> contents = new ListView<>();
  private final ScrollPane reader = new ScrollPane();

  HelpWindow(Workbench workbench, Manual manual) {
    this.workbench = workbench;
    this.manual = manual;
    search.setId("help-search");
    search.setPromptText("Search the manual");
    search.setAccessibleText("Search the manual");
    search.textProperty().addListener((property, before, now) -> list(now));
    HBox.setHgrow(search, Priority.ALWAYS);
    contents.setId("help-contents");
    contents.setAccessibleText("Pages");
    contents.getStyleClass().addAll("dense", "edge-to-edge");
    contents.setPlaceholder(Widgets.label("No page has these words.", "muted"));
    contents
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> read(now));
    contents.setCellFactory(list -> new Line());
    VBox.setVgrow(contents, Priority.ALWAYS);
    VBox side = new VBox(Widgets.bar(search), contents);
    reader.setId("help-page");
    reader.setFitToWidth(true);
    reader.setFocusTraversable(true);
    reader.setAccessibleText("Page");
    SplitPane split = new SplitPane(side, reader);
    split.setDividerPositions(0.26);
    SplitPane.setResizableWithParent(side, false);
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    Scene scene =
        new Scene(
            new StackPane(split),
            Math.min(1040, screen.getWidth() - 20),
            Math.min(760, screen.getHeight() - 60));
    scene.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            stage.hide();
          }
        });
    workbench.theme().style(scene);
    stage.setScene(scene);
    stage.setTitle("Dropline manual");
    stage.getIcons().setAll(AppIcon.images());
    list("");
  }

  /** Shows a page, or a place in one, such as "rules.md#overlap". */
  void open(String link) {
    if (link.contains(":")) {
      Widgets.copyText(link);
      workbench.log().info("Copied " + link + " to the clipboard.");
      return;
    }
    String[] parts = link.split("#", 2);
    search.clear();
    manual.page(parts[0]).ifPresent(contents.getSelectionModel()::select);
    contents.scrollTo(Math.max(0, contents.getSelectionModel().getSelectedIndex() - 6));
    stage.show();
    stage.toFront();
    if (parts.length > 1 && reader.getContent() instanceof MarkdownView page) {
      reader.applyCss();
      reader.layout();
      double travel = Math.max(1, page.getHeight() - reader.getViewportBounds().getHeight());
      page.heading(parts[1])
          .ifPresent(heading -> reader.setVvalue(Math.min(1, heading.getLayoutY() / travel)));
    }
  }

  void close() {
    stage.hide();
  }

  private void list(String query) {
    contents.getItems().setAll(manual.search(query));
    contents.getSelectionModel().selectFirst();
  }

  private void read(Manual.@Nullable Page page) {
    if (page != null) {
      reader.setContent(new MarkdownView(page.markdown(), this::open));
      reader.setVvalue(0);
    }
  }

  /** A page's title. The first page of a part has the part's name above it. */
  private final class Line extends ListCell<Manual.Page> {
    private final Label part = Widgets.label("", "help-part");

    Line() {
      setPrefWidth(0);
    }

    @Override
    protected void updateItem(Manual.@Nullable Page page, boolean empty) {
      super.updateItem(page, empty);
      setGraphic(null);
      if (page != null) {
        part.setText(page.part());
        boolean first =
            getIndex() == 0 || !contents.getItems().get(getIndex() - 1).part().equals(page.part());
        Label title = Widgets.label(page.title(), "help-title");
        setGraphic(first ? new VBox(part, title) : title);
        setAccessibleText(page.title());
      }
    }
  }
}
