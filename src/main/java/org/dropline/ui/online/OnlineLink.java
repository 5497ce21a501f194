package org.dropline.ui.online;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import org.dropline.cip.Baud;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.RackModule;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The window's place on the bus. It goes online for the first job and runs one job at a time. */
final class OnlineLink {

  /** Goes online on a borrowed port. A test puts a bus with a virtual clock in its place. */
  interface Joining {
    Session open(BorrowedPort port, OwnAddress own, Progress progress);
  }

  /** All that makes a session; a change of any of it needs a new one. */
  private record Target(String link, int module, BaudChoice baud, @Nullable Integer as) {}

  private final Workbench workbench;
  private final Joining joining;
  private final WriteLog log;
  private final ObjectProperty<Optional<Baud>> baud = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Integer>> as = new SimpleObjectProperty<>(Optional.empty());
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private final ReadOnlyBooleanWrapper online = new ReadOnlyBooleanWrapper();
  private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("Offline");
  private volatile @Nullable Session session;
  private volatile @Nullable BorrowedPort port;
  private volatile @Nullable Target target;
  private @Nullable Job job;

  OnlineLink(Workbench workbench, Joining joining) {
    this.joining = joining;
    this.workbench = workbench;
    this.log = new WriteLog(workbench.folder());
    workbench.link().addListener((property, before, now) -> goOffline());
    workbench.document().onReplaced(this::leaveSimulation);
  }

  /** Empty follows the project. */
  ObjectProperty<Optional<Baud>> baud() {
    return baud;
  }

  /** Empty finds a free address. */
  ObjectProperty<Optional<Integer>> as() {
    return as;
  }

  ReadOnlyBooleanProperty busy() {
    return busy.getReadOnlyProperty();
  }

  ReadOnlyBooleanProperty online() {
    return online.getReadOnlyProperty();
  }

  ReadOnlyStringProperty status() {
    return status.getReadOnlyProperty();
  }

  WriteLog log() {
    return log;
  }

  /** Asks before a write, naming the link that it will go to. */
  boolean confirm(String title, String question, String verb) {
    return workbench
        .dialogs()
        .confirmDanger(title, question + "\n\n" + WriteDialog.destination(workbench), verb);
  }

  <T> Job run(String title, Function<Session, T> work, Consumer<T> done) {
    return run(title, work, done, failure -> workbench.failures().show(title, failure));
  }

  <T> Job run(
      String title,
      Function<Session, T> work,
      Consumer<T> done,
      Consumer<DroplineException> failed) {
    if (job != null && busy.get()) {
      throw new RefusedException(
          "The link is busy with \"" + job.title() + "\". Wait for that, or cancel it.");
    }
    Optional<RackModule> module = workbench.module();
    LinkName link = workbench.chosenLink();
    // A simulated link plays the selected module's network; a real one is the same for all.
    int playing = link.isSimulation() ? workbench.selection().module().orElse(-1) : -1;
    Target wanted = new Target(link.toString(), playing, rate(module), as.get().orElse(null));
    Set<Integer> spokenFor = module.map(OwnAddress::of).orElse(Set.of());
    busy.set(true);
    Job started =
        workbench
            .tasks()
            .run(
                title,
                progress -> {
                  Session open =
                      sessionFor(
                          title, link, wanted, new OwnAddress(wanted.as(), spokenFor), progress);
                  try {
                    return work.apply(open);
                  } finally {
                    Objects.requireNonNull(port).park(open::close);
                  }
                },
                done,
                failed);
    job = started;
    started
        .running()
        .addListener(
            (property, before, now) -> {
              busy.set(false);
              showState();
            });
    return started;
  }

  /** A module without slaves, as in a new project, says nothing about the network's rate. */
  private BaudChoice rate(Optional<RackModule> module) {
    return baud.get()
        .map(BaudChoice::exactly)
        .or(() -> module.map(open -> new BaudChoice(open.baud(), !open.slaves().isEmpty())))
        .orElse(BaudChoice.ANY);
  }

  private Session sessionFor(
      String title, LinkName link, Target wanted, OwnAddress own, Progress progress) {
    Session old = session;
    BorrowedPort held = port;
    if (old != null
        && held != null
        && held.resume(title)
        && old.isOpen()
        && wanted.equals(target)) {
      old.reportTo(progress);
      return old;
    }
    close();
    BorrowedPort borrowed = workbench.adapters().talk(link, wanted.baud(), title, progress);
    Session opened = joining.open(borrowed, own, progress);
    port = borrowed;
    session = opened;
    target = wanted;
    Platform.runLater(this::showState);
    opened.onEnded(
        cause -> {
          if (cause instanceof LinkException) {
            workbench.log().error(cause.getMessage());
          }
          Platform.runLater(this::showState);
        });
    return opened;
  }

  private void showState() {
    Session open = session;
    online.set(open != null && open.isOpen());
    status.set(
        open != null && open.isOpen() ? "As MAC ID " + Numbers.twoDigits(open.mac()) : "Offline");
  }

  void cancel() {
    if (job != null) {
      job.cancel();
    }
  }

  private void leaveSimulation() {
    Target now = target;
    if (now != null && now.link().equals(LinkName.SIMULATED)) {
      goOffline();
    }
  }

  void goOffline() {
    cancel();
    Session open = session;
    if (open != null) {
      workbench
          .tasks()
          .run(
              "Go offline",
              progress -> {
                open.close();
                return true;
              },
              closed -> showState());
    }
  }

  /** Blocks until every node is released. */
  void close() {
    Session open = session;
    if (open != null) {
      open.close();
    }
  }
}
