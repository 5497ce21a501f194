package org.dropline.ui.online;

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
import org.dropline.module.host.VirtualNetwork;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.ParkedSession;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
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
  private static final String SIMULATED = "the simulated network";

  /** All that makes a session; a change of any of it needs a new one. */
  private record Target(String link, int module, Baud baud, @Nullable Integer as) {}

  private final Workbench workbench;
  private final WriteLog log;
  private final ObjectProperty<Optional<Baud>> baud = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Integer>> as = new SimpleObjectProperty<>(Optional.empty());
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private final ReadOnlyBooleanWrapper online = new ReadOnlyBooleanWrapper();
  private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("Offline");
  private volatile @Nullable Session session;
  private volatile @Nullable Target target;
  private @Nullable Job job;

  OnlineLink(Workbench workbench) {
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
    String link = workbench.link().get();
    return workbench
        .dialogs()
        .confirmDanger(
            title,
            question
                + "\n\nThis writes to "
                + (link.isEmpty() ? SIMULATED : "equipment on " + link)
                + ".",
            verb);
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
    Project project = workbench.project();
    Optional<RackModule> module = workbench.module();
    String link = workbench.link().get();
    if (link.isEmpty() && module.isEmpty()) {
      throw new BadInputException(
          "There is no network to simulate. Choose a CAN link in the toolbar, or add a module.");
    }
    Baud planned = module.map(RackModule::baud).orElse(Baud.K125);
    Target wanted =
        link.isEmpty()
            ? new Target(
                link, workbench.selection().module().orElseThrow(), planned, as.get().orElse(null))
            : new Target(link, playing(link), baud.get().orElse(planned), as.get().orElse(null));
    Set<Integer> spokenFor = module.map(OwnAddress::of).orElse(Set.of());
    busy.set(true);
    Job started =
        workbench
            .tasks()
            .run(
                title,
                progress -> {
                  Session open =
                      sessionFor(wanted, project, new OwnAddress(wanted.as(), spokenFor), progress);
                  try {
                    return work.apply(open);
                  } finally {
                    ParkedSession.park(open);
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

  /** A virtual link plays the selected module's network; a real one is the same for all. */
  private int playing(String link) {
    return LinkName.parse(link) instanceof LinkName.Virtual
        ? workbench.selection().module().orElse(-1)
        : -1;
  }

  private static LinkName named(Target target, Project project) {
    LinkName link = LinkName.parse(target.link());
    return target.module() < 0 ? link : link.forModule(project.module(target.module()));
  }

  private Session sessionFor(Target wanted, Project project, OwnAddress own, Progress progress) {
    Session old = session;
    if (old != null && ParkedSession.resume(old) && wanted.equals(target)) {
      old.reportTo(progress);
      return old;
    }
    close();
    Session opened =
        wanted.link().isEmpty()
            ? Session.open(
                VirtualNetwork.builtIn(project, wanted.module()),
                SIMULATED,
                wanted.baud(),
                own,
                progress)
            : Session.open(named(wanted, project), wanted.baud(), own, progress);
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
        open != null && open.isOpen()
            ? "Online as "
                + Numbers.twoDigits(open.mac())
                + " on "
                + open.link()
                + " at "
                + open.baud()
            : "Offline");
  }

  void cancel() {
    if (job != null) {
      job.cancel();
    }
  }

  private void leaveSimulation() {
    Target now = target;
    if (now != null && now.link().isEmpty()) {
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
