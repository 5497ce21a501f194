package org.dropline.ui.workbench;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcMonitor;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.RefusedException;
import org.dropline.ui.document.Changes;
import org.dropline.ui.document.Document;
import org.jspecify.annotations.Nullable;

/**
 * The window's one link to a PLC, which every pane shares. Only the user opens it, and it closes
 * when another project opens. Use it on the JavaFX thread.
 */
public final class PlcLink extends Changes {
  private static final String JOB = "PLC";

  private final Document document;
  private final Adapters adapters;
  private final Tasks tasks;
  private final Executor uiThread;

  /** For the monitor's thread, when it opens a simulated PLC again. */
  private volatile Project project;

  private @Nullable PlcName name;
  private @Nullable PlcMonitor monitor;
  private @Nullable Job opening;
  private CompletableFuture<Boolean> released = CompletableFuture.completedFuture(true);
  private String failure = "";
  private boolean withIo;
  private List<CpuAddress> singles = List.of();
  private int attempts;

  PlcLink(Document document, Adapters adapters, Tasks tasks, Executor uiThread) {
    this.document = document;
    this.adapters = adapters;
    this.tasks = tasks;
    this.uiThread = uiThread;
    project = document.project();
    document.onChange(this::projectChanged);
    document.onReplaced(this::disconnect);
  }

  /** Starts to connect. A failure arrives as {@link #failure}. */
  public void connect(PlcName plc) {
    disconnect();
    int attempt = attempts;
    CompletableFuture<Boolean> earlier = released;
    Project first = project;
    name = plc;
    opening =
        tasks.run(
            "Connecting to " + plc,
            progress -> {
              // A serial port opens only once.
              earlier.join();
              return new PlcMonitor(
                  () -> PlcLinks.open(plc.in(project), adapters, JOB),
                  first,
                  view -> uiThread.execute(this::fire));
            },
            started -> opened(attempt, started),
            cause -> failed(attempt, cause));
    fire();
  }

  private void opened(int attempt, PlcMonitor started) {
    if (attempt != attempts) {
      release(started);
      return;
    }
    opening = null;
    monitor = started;
    follow();
    fire();
  }

  private void failed(int attempt, DroplineException cause) {
    if (attempt == attempts) {
      opening = null;
      name = null;
      failure = cause instanceof CancelledException ? "" : cause.getMessage();
      fire();
    }
  }

  public void disconnect() {
    attempts++;
    if (opening != null) {
      opening.cancel();
    }
    if (monitor != null) {
      release(monitor);
    }
    opening = null;
    monitor = null;
    name = null;
    failure = "";
    fire();
  }

  private void release(PlcMonitor old) {
    released =
        released.handleAsync(
            (done, failed) -> {
              old.close();
              return true;
            });
  }

  /** The link that is open, or being opened. */
  public Optional<PlcName> name() {
    return Optional.ofNullable(name);
  }

  /** Why the last try to connect failed, or empty. */
  public String failure() {
    return failure;
  }

  /** The latest that is known; empty until the link is open. See {@link #stale}. */
  public Optional<PlcView> view() {
    return Optional.ofNullable(monitor).map(PlcMonitor::view);
  }

  /** For a job's own reads, on any thread. Do not close it. Empty while there is no link. */
  public Optional<CpuClient> client() {
    return Optional.ofNullable(monitor).flatMap(PlcMonitor::client);
  }

  /**
   * Refuses to set a simulated bus against a real PLC, or the reverse: the result would be false.
   */
  public void requireSamePlant(LinkName bus) {
    PlcView seen = view().orElse(null);
    if (seen == null || client().isEmpty()) {
      return;
    }
    CpuIdentity identity = seen.facts().identity();
    Optional<String> mismatch =
        Optional.ofNullable(name)
            .flatMap(plc -> plc.otherPlant(bus, () -> identity != null && identity.simulated()));
    if (mismatch.isPresent()) {
      throw new RefusedException(
          mismatch.get()
              + " Change the link in the toolbar or in the PLC tab, or disconnect the PLC.");
    }
  }

  /** Whether the link is lost, or the PLC's answer is late. No listener hears of the second. */
  public boolean stale() {
    return monitor != null && client().map(CpuClient::overdue).orElse(true);
  }

  /** What to read with the status: the project's inputs and outputs, and single references. */
  public void watch(boolean io, List<CpuAddress> references) {
    withIo = io;
    singles = List.copyOf(references);
    follow();
  }

  private void projectChanged() {
    Project before = project;
    project = document.project();
    follow();
    if (monitor != null && name != null && !name.in(before).equals(name.in(project))) {
      monitor.restart("The project changed, so its simulated PLC starts again.");
    }
  }

  private void follow() {
    if (monitor != null) {
      monitor.follow(project, withIo ? PlcSampler.io(project) : List.of(), singles);
    }
  }
}
