package org.dropline.ui.locate;

import java.util.Optional;
import java.util.concurrent.Executor;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.locate.Locate;
import org.dropline.online.locate.LocatedArea;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.online.locate.Locations;
import org.dropline.project.Project;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the Locate tab does: one run on the chosen CAN link and the window's PLC link. */
final class LocateModel {
  private static final String JOB = "Locate";

  /** Counts the changes, for the pane to follow. */
  final IntegerProperty changes = new SimpleIntegerProperty();

  private final Workbench workbench;
  private final Executor uiThread;
  private @Nullable Job job;
  private @Nullable Locations found;
  private String source = "";
  private int runs;

  LocateModel(Workbench workbench, Executor uiThread) {
    this.workbench = workbench;
    this.uiThread = uiThread;
    workbench.document().onReplaced(this::forget);
  }

  Optional<Locations> found() {
    return Optional.ofNullable(found);
  }

  /** The two links that the results come from. */
  String source() {
    return source;
  }

  boolean running() {
    return job != null;
  }

  boolean hasPlc() {
    return workbench.plc().client().isPresent();
  }

  void start() {
    if (running()) {
      return;
    }
    Project project = workbench.project();
    int module =
        workbench
            .selection()
            .module()
            .orElseThrow(() -> new RefusedException("The project has no module. Add one first."));
    Locate.requireAreas(project, module);
    CpuClient plc =
        workbench
            .plc()
            .client()
            .orElseThrow(() -> new RefusedException("Connect to the PLC in the PLC tab first."));
    LinkName link = workbench.chosenLink();
    workbench.plc().requireSamePlant(link);
    BaudChoice baud = BaudChoice.of(null, project.module(module).baud());
    int run = ++runs;
    found = null;
    source = "Bus: " + link.label() + ". PLC: " + plc.name() + ".";
    Job started =
        workbench
            .tasks()
            .run(
                "Locating addresses",
                progress -> {
                  try (BorrowedPort port = workbench.adapters().listen(link, baud, JOB, progress)) {
                    return new Locate(project, module, port, plc)
                        .run(
                            progress::cancelled,
                            now -> {
                              int all = now.areas().size();
                              progress.advance(all - now.count(Verdict.UNDECIDED), all);
                              uiThread.execute(() -> show(run, now));
                            });
                  }
                },
                last -> {
                  show(run, last);
                  workbench.log().info("Locate: " + last.tally() + ".");
                });
    job = started;
    started
        .running()
        .addListener(
            (property, before, now) -> {
              job = null;
              fire();
            });
    fire();
  }

  private void show(int run, Locations now) {
    if (run == runs) {
      found = now;
      fire();
    }
  }

  private void fire() {
    changes.set(changes.get() + 1);
  }

  void stop() {
    if (job != null) {
      job.cancel();
    }
  }

  private void forget() {
    stop();
    runs++;
    found = null;
    fire();
  }

  /** Whether the project's address of that area is now the one that was found. */
  boolean agrees(LocatedArea area) {
    Project project = workbench.project();
    return found != null
        && area.address() != null
        && found.isUnchanged(area, project)
        && area.address().equals(project.address(area.id()));
  }

  /** How many found addresses the project does not have yet. */
  long toAdopt() {
    return found().stream()
        .flatMap(it -> it.areas().stream())
        .filter(area -> area.verdict() == Verdict.ELSEWHERE && !agrees(area))
        .count();
  }

  /** One step of undo. */
  void adopt() {
    Locations taken = found;
    if (taken == null) {
      return;
    }
    String count = Numbers.count(toAdopt(), "area");
    workbench.document().edit("Adopt located addresses", taken::adopt);
    workbench.log().info("Adopted the found address of " + count + ".");
    String overlaps = taken.overlaps(workbench.project());
    if (!overlaps.isEmpty()) {
      workbench.dialogs().inform("Some areas now overlap", overlaps);
    }
  }
}
