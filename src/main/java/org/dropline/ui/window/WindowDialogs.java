package org.dropline.ui.window;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.UserSettings;
import org.jspecify.annotations.Nullable;

/** The real dialogs, over the window. File choosers start in the folder last used. */
public final class WindowDialogs implements Dialogs {
  private static final String LAST_FOLDER = "files.folder";
  private static final int LONG_TEXT = 900;

  private final Stage stage;
  private final UserSettings settings;

  public WindowDialogs(Stage stage, UserSettings settings) {
    this.stage = stage;
    this.settings = settings;
  }

  @Override
  public void inform(String title, String text) {
    tell(message(Icon.INFORMATION_OUTLINE, "accent", title, text));
  }

  @Override
  public void error(String title, String text) {
    tell(message(Icon.ALERT_CIRCLE_OUTLINE, "danger", title, text));
  }

  private static void tell(ThemedDialog<String> dialog) {
    dialog.addButton("OK", ButtonData.OK_DONE);
    dialog.showAndWait();
  }

  @Override
  public Optional<String> choose(String title, String text, String... answers) {
    ThemedDialog<String> dialog = message(Icon.HELP_CIRCLE_OUTLINE, "accent", title, text);
    for (int at = 0; at < answers.length; at++) {
      dialog.addButton(answers[at], at == 0 ? ButtonData.YES : ButtonData.NO);
    }
    dialog.addButton("Cancel", ButtonData.CANCEL_CLOSE);
    return dialog.showAndWait();
  }

  @Override
  public boolean confirmDanger(String title, String text, String verb) {
    ThemedDialog<String> dialog = message(Icon.ALERT_OUTLINE, "warning", title, text);
    dialog.addButton(verb, ButtonData.NO).getStyleClass().add("danger");
    Button cancel = dialog.addButton("Cancel", ButtonData.CANCEL_CLOSE);
    cancel.setDefaultButton(true);
    dialog.focusFirst(cancel);
    return dialog.showAndWait().isPresent();
  }

  private ThemedDialog<String> message(Icon icon, String colour, String title, String text) {
    ThemedDialog<String> dialog = new ThemedDialog<>(owner(), "Dropline");
    VBox words = new VBox(8, Widgets.paragraph(title, "message-title"), body(text));
    words.setPrefWidth(440);
    HBox.setHgrow(words, Priority.ALWAYS);
    dialog.setContent(new HBox(14, Glyph.of(icon, 28, colour), words));
    dialog.setResultConverter(
        type ->
            type == null || type.getButtonData() == ButtonData.CANCEL_CLOSE
                ? null
                : type.getText());
    return dialog;
  }

  private static Node body(String text) {
    if (text.length() < LONG_TEXT && text.lines().count() < 16) {
      return Widgets.paragraph(text);
    }
    TextArea area = new TextArea(text);
    area.setEditable(false);
    area.setWrapText(true);
    area.setPrefRowCount(16);
    area.setAccessibleText("Message");
    VBox.setVgrow(area, Priority.ALWAYS);
    return area;
  }

  @Override
  public Optional<String> askText(String title, String label, String initial) {
    ThemedDialog<String> dialog = new ThemedDialog<>(owner(), title);
    TextField field = new TextField(initial);
    field.setPrefColumnCount(24);
    dialog.setContent(new Form().row(label, field));
    dialog.addOkCancel("OK", field::getText);
    dialog.focusFirst(field);
    return dialog.showAndWait();
  }

  @Override
  public Optional<Path> openFile(String title, FileKind... kinds) {
    return chosen(opener(title, kinds).showOpenDialog(owner()));
  }

  @Override
  public List<Path> openFiles(String title, FileKind... kinds) {
    List<File> files = opener(title, kinds).showOpenMultipleDialog(owner());
    return files == null
        ? List.of()
        : files.stream().flatMap(file -> chosen(file).stream()).toList();
  }

  @Override
  public Optional<Path> saveFile(String title, String suggestedName, FileKind... kinds) {
    FileChooser chooser = chooser(title, kinds);
    chooser.setInitialFileName(suggestedName.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_"));
    Optional<Path> file = chosen(chooser.showSaveDialog(owner()));
    if (file.isEmpty()
        || kinds.length == 0
        || file.get().getFileName().toString().matches(".*\\.\\p{Alpha}{2,6}")) {
      return file;
    }
    int kind =
        Math.max(0, chooser.getExtensionFilters().indexOf(chooser.getSelectedExtensionFilter()));
    Path named = Path.of(file.get() + "." + kinds[kind].extensions().get(0));
    // The chooser asked about the name as typed, not about this one.
    return !Files.exists(named)
            || confirmDanger("Replace " + named.getFileName() + "?", named + " exists.", "Replace")
        ? Optional.of(named)
        : Optional.empty();
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(lastFolder());
    return chosen(chooser.showDialog(owner()));
  }

  private FileChooser opener(String title, FileKind... kinds) {
    FileChooser chooser = chooser(title, kinds);
    chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
    return chooser;
  }

  private FileChooser chooser(String title, FileKind... kinds) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(lastFolder());
    for (FileKind kind : kinds) {
      // GTK matches patterns by case, and old files are often named in capitals.
      List<String> patterns =
          kind.extensions().stream()
              .flatMap(end -> Stream.of("*." + end, "*." + end.toUpperCase(Locale.ROOT)))
              .toList();
      chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(kind.name(), patterns));
    }
    return chooser;
  }

  private @Nullable File lastFolder() {
    File folder = new File(settings.get(LAST_FOLDER, ""));
    return folder.isDirectory() ? folder : null;
  }

  private Optional<Path> chosen(@Nullable File file) {
    if (file != null && file.getParent() != null) {
      settings.put(LAST_FOLDER, file.getParent());
    }
    return Optional.ofNullable(file).map(File::toPath);
  }

  /** The dialog in front, if there is one, so that a message never opens behind it. */
  private @Nullable Window owner() {
    Window front = null;
    for (Window window : Window.getWindows()) {
      if (window instanceof Stage other
          && (other.equals(stage) || other.getModality() != Modality.NONE)) {
        front = other;
      }
    }
    return front;
  }
}
