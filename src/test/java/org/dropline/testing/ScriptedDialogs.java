package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.dropline.ui.workbench.Dialogs;

/** Dialogs that give the answers a test has queued, and Cancel when it has queued none. */
public final class ScriptedDialogs implements Dialogs {
  private final Deque<String> answers = new ConcurrentLinkedDeque<>();
  private final Deque<Path> files = new ConcurrentLinkedDeque<>();
  private final Deque<Runnable> events = new ConcurrentLinkedDeque<>();
  private final List<String> shown = new CopyOnWriteArrayList<>();
  private volatile String offeredText = "";

  /** Queues the label of a button to press, or the text to type. */
  public ScriptedDialogs answer(String text) {
    answers.add(text);
    return this;
  }

  /** Runs while the next question is open, before it is answered. */
  public ScriptedDialogs meanwhile(Runnable event) {
    events.add(event);
    return this;
  }

  /** Queues the answer of a file or folder chooser. */
  public ScriptedDialogs file(Path file) {
    files.add(file);
    return this;
  }

  /** Each message and question so far, as its title, a line break and its text. */
  public List<String> shown() {
    return shown;
  }

  @Override
  public void inform(String title, String text) {
    shown.add(title + "\n" + text);
  }

  @Override
  public void error(String title, String text) {
    inform(title, text);
  }

  @Override
  public Optional<String> choose(String title, String text, String... offered) {
    inform(title, text);
    Optional.ofNullable(events.poll()).ifPresent(Runnable::run);
    Optional<String> answer = Optional.ofNullable(answers.poll());
    answer.ifPresent(label -> assertThat(offered).contains(label));
    return answer;
  }

  @Override
  public boolean confirmDanger(String title, String text, String verb) {
    return confirm(title, text, verb);
  }

  @Override
  public Optional<String> askText(String title, String label, String initial) {
    offeredText = initial;
    inform(title, label);
    return Optional.ofNullable(answers.poll());
  }

  @Override
  public Optional<Path> openFile(String title, FileKind... kinds) {
    return chooseFolder(title);
  }

  @Override
  public List<Path> openFiles(String title, FileKind... kinds) {
    return Stream.generate(files::poll).takeWhile(Objects::nonNull).toList();
  }

  @Override
  public Optional<Path> saveFile(String title, String suggestedName, FileKind... kinds) {
    return chooseFolder(title);
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    return Optional.ofNullable(files.poll());
  }

  /** What the field of the last question for a text began with. */
  public String offeredText() {
    return offeredText;
  }
}
