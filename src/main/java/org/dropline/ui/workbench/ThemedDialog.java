package org.dropline.ui.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogEvent;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Window;
import org.dropline.support.DroplineException;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** The base of every dialog: owned by the window, in its theme, with its icon. */
public class ThemedDialog<R> extends Dialog<R> {
  private static final double BORDERS = 16;
  private static final double TITLE_BAR = 40;

  public ThemedDialog(Workbench workbench, String title) {
    this(workbench.window().orElse(null), title);
  }

  public ThemedDialog(@Nullable Window owner, String title) {
    setTitle(title);
    setResizable(true);
    getDialogPane().getStyleClass().add("themed-dialog");
    if (owner != null) {
      // The dialog takes its stylesheets and icons from the owner.
      initOwner(owner);
    }
    addEventHandler(DialogEvent.DIALOG_SHOWING, event -> fitScreen(owner));
  }

  private void fitScreen(@Nullable Window owner) {
    List<Screen> screens =
        owner == null
            ? List.of()
            : Screen.getScreensForRectangle(
                owner.getX(), owner.getY(), owner.getWidth(), owner.getHeight());
    Rectangle2D screen =
        (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
    fit(screen.getWidth() - BORDERS, screen.getHeight() - TITLE_BAR);
  }

  /** Content that is too large scrolls, so that the buttons stay on screen. */
  final void fit(double width, double height) {
    DialogPane pane = getDialogPane();
    Node content = pane.getContent();
    pane.applyCss();
    double wide = Math.min(width, pane.prefWidth(-1));
    if (content != null && (wide == width || pane.prefHeight(wide) > height)) {
      double high = Math.min(height, pane.prefHeight(wide));
      ScrollPane scroll = new ScrollPane();
      scroll.setFitToWidth(true);
      scroll.setFitToHeight(true);
      setContent(scroll);
      content.getStyleClass().remove("content");
      scroll.setContent(content);
      pane.setMinSize(wide, high);
      pane.setPrefSize(wide, high);
    }
  }

  public final void setContent(Node content) {
    getDialogPane().setContent(content);
  }

  /** On a small screen, brings the end of the content into view. */
  public final void revealEnd() {
    if (getDialogPane().getContent() instanceof ScrollPane scroll) {
      scroll.setVvalue(1);
    }
  }

  /** Starts the cursor in a control, and not on the default button. */
  public final void focusFirst(Node control) {
    addEventHandler(DialogEvent.DIALOG_SHOWN, event -> Platform.runLater(control::requestFocus));
  }

  /** OK_DONE makes it the default button, and CANCEL_CLOSE the one that Escape presses. */
  public final Button addButton(String label, ButtonData kind) {
    ButtonType type = new ButtonType(label, kind);
    getDialogPane().getButtonTypes().add(type);
    Button button = (Button) getDialogPane().lookupButton(type);
    button.setMnemonicParsing(false);
    ButtonBar.setButtonUniformSize(button, false);
    return button;
  }

  /**
   * Adds Cancel and a default button that gives the result. Where {@code result} throws a
   * DroplineException, the dialog stays open and shows the message below its content.
   */
  public final Button addOkCancel(String verb, Supplier<R> result) {
    Button ok = addButton(verb, ButtonData.OK_DONE);
    addButton("Cancel", ButtonData.CANCEL_CLOSE);
    List<R> accepted = new ArrayList<>();
    Label problem = Widgets.paragraph("", "field-error");
    ok.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          try {
            accepted.add(0, result.get());
          } catch (DroplineException refused) {
            event.consume();
            showProblem(problem, refused.getMessage());
          }
        });
    setResultConverter(
        type ->
            type != null && type.getButtonData() == ButtonData.OK_DONE ? accepted.get(0) : null);
    return ok;
  }

  private void showProblem(Label problem, String message) {
    problem.setText(message);
    if (problem.getParent() == null) {
      Node content = getDialogPane().getContent();
      problem.setPrefWidth(content.getLayoutBounds().getWidth());
      VBox.setVgrow(content, Priority.ALWAYS);
      VBox both = new VBox(10);
      setContent(both);
      content.getStyleClass().remove("content");
      both.getChildren().addAll(content, problem);
    }
    getDialogPane().getScene().getWindow().sizeToScene();
  }
}
