package org.dropline.ui.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Dialogs whose file choosers open only when every guard agrees. A refusal counts as Cancel. */
final class GuardedDialogs implements Dialogs {
  private final Dialogs dialogs;
  private final List<BooleanSupplier> guards = new ArrayList<>();

  GuardedDialogs(Dialogs dialogs) {
    this.dialogs = dialogs;
  }

  void add(BooleanSupplier guard) {
    guards.add(guard);
  }

  private boolean mayChoose() {
    return guards.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  @Override
  public void inform(String title, String text) {
    dialogs.inform(title, text);
  }

  @Override
  public void error(String title, String text) {
    dialogs.error(title, text);
  }

  @Override
  public Optional<String> choose(String title, String text, String... answers) {
    return dialogs.choose(title, text, answers);
  }

  @Override
  public boolean confirmDanger(String title, String text, String verb) {
    return dialogs.confirmDanger(title, text, verb);
  }

  @Override
  public Optional<String> askText(String title, String label, String initial) {
    return dialogs.askText(title, label, initial);
  }

  @Override
  public Optional<Path> openFile(String title, FileKind... kinds) {
    return mayChoose() ? dialogs.openFile(title, kinds) : Optional.empty();
  }

  @Override
  public List<Path> openFiles(String title, FileKind... kinds) {
    return mayChoose() ? dialogs.openFiles(title, kinds) : List.of();
  }

  @Override
  public Optional<Path> saveFile(String title, String suggestedName, FileKind... kinds) {
    return mayChoose() ? dialogs.saveFile(title, suggestedName, kinds) : Optional.empty();
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    return mayChoose() ? dialogs.chooseFolder(title) : Optional.empty();
  }
}
