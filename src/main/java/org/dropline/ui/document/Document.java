package org.dropline.ui.document;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.plc.Cpu;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;

/** The open project, its findings and its history. Use it on the JavaFX thread only. */
public final class Document extends Changes {
  /** Snapshots share all that they do not change, so each step is small. */
  private static final int UNDO_STEPS = 500;

  private record Snapshot(String label, Project project, List<NodeRef> selected) {}

  private final Deque<Snapshot> undo = new ArrayDeque<>();
  private final Deque<Snapshot> redo = new ArrayDeque<>();
  private final List<Runnable> replacedListeners = new ArrayList<>();
  private final Selection selection;
  private Project project = Project.of("", Cpu.CPU363);
  private @Nullable Project saved = project;
  private @Nullable Path file;
  private @Nullable Checked checked;

  public Document() {
    selection = new Selection(project);
  }

  public Selection selection() {
    return selection;
  }

  public Project project() {
    return project;
  }

  /** The findings, address map and sizes of the project, worked out once for all panes. */
  public Checked checked() {
    if (checked == null) {
      checked = Checker.check(project);
    }
    return checked;
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The file's name, or the project's until it has a file. */
  public String title() {
    if (file != null) {
      return file.getFileName().toString();
    }
    return project.name().isBlank() ? "Untitled" : project.name();
  }

  public boolean unsaved() {
    return !Objects.equals(project, saved);
  }

  /**
   * The one door for edits. {@code label} follows "Undo", as in "Rename 05 Drive". An edit that
   * throws or changes nothing leaves no trace.
   */
  public void edit(String label, UnaryOperator<Project> change) {
    Project next = change.apply(project);
    edit(label, next, selection.followed(next));
  }

  /** An edit that also selects nodes of the new project, such as those that it added. */
  public void edit(String label, Project next, List<NodeRef> select) {
    if (next.equals(project)) {
      return;
    }
    undo.push(new Snapshot(label, project, selection.nodes()));
    if (undo.size() > UNDO_STEPS) {
      undo.removeLast();
    }
    redo.clear();
    show(next, select);
  }

  public Optional<String> undoLabel() {
    return Optional.ofNullable(undo.peek()).map(Snapshot::label);
  }

  public Optional<String> redoLabel() {
    return Optional.ofNullable(redo.peek()).map(Snapshot::label);
  }

  public void undo() {
    step(undo, redo);
  }

  public void redo() {
    step(redo, undo);
  }

  private void step(Deque<Snapshot> from, Deque<Snapshot> to) {
    Snapshot target = from.poll();
    if (target != null) {
      to.push(new Snapshot(target.label(), project, selection.nodes()));
      show(target.project(), target.selected());
    }
  }

  /**
   * Replaces the project and forgets the history, without asking. {@code baseline} is what counts
   * as saved; with none, the project is unsaved from the start.
   */
  public void open(Project opened, @Nullable Path from, @Nullable Project baseline) {
    undo.clear();
    redo.clear();
    file = from;
    saved = baseline;
    show(opened, List.of(NodeRef.ofModule(0)));
    replacedListeners.forEach(Runnable::run);
  }

  /** Runs after another project has been opened. */
  public void onReplaced(Runnable listener) {
    replacedListeners.add(listener);
  }

  /** Notes that a file now holds a project, which later edits may have left behind. */
  public void markSaved(Project written, Path to) {
    saved = written;
    file = to;
    fire();
  }

  private void show(Project next, List<NodeRef> select) {
    project = next;
    checked = null;
    boolean moved = selection.moveTo(next, select);
    fire();
    if (moved) {
      selection.fire();
    }
  }
}
