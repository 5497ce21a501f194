package org.dropline.ui.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Questions and messages, behind an interface so that view models run without a window. */
public interface Dialogs {
  /** Files of one sort, such as {@code new FileKind("Projects", "dnet")}. */
  record FileKind(String name, List<String> extensions) {
    public FileKind(String name, String... extensions) {
      this(name, List.of(extensions));
    }
  }

  void inform(String title, String text);

  void error(String title, String text);

  /** Offers the answers and Cancel; the first answer is the default. Empty means Cancel. */
  Optional<String> choose(String title, String text, String... answers);

  /** {@code verb} is the label of the button that agrees, such as "Replace". */
  default boolean confirm(String title, String text, String verb) {
    return choose(title, text, verb).isPresent();
  }

  /** For a write to equipment or a loss of data: the button is red, and Enter cancels. */
  boolean confirmDanger(String title, String text, String verb);

  Optional<String> askText(String title, String label, String initial);

  Optional<Path> openFile(String title, FileKind... kinds);

  List<Path> openFiles(String title, FileKind... kinds);

  /** A name typed with no extension gets that of the chosen kind. */
  Optional<Path> saveFile(String title, String suggestedName, FileKind... kinds);

  Optional<Path> chooseFolder(String title);
}
