package org.dropline.cli.diagnose;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.FeetOption;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.diagnose.Network;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What diagnose and record are told about the network, and for how long they listen. */
final class NetworkOptions {
  private static final long EXIT_WAIT_SECONDS = 15;

  @Option(
      names = "--project",
      paramLabel = "FILE",
      description = "The project, for the names, the scan list, the baud rate and the cable plan.")
  @Nullable Path projectFile;

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description = "125, 250 or 500. Default: the project's, else what the traffic shows.")
  @Nullable Baud baud;

  @Mixin ModuleOption module = new ModuleOption();
  @Mixin FeetOption feet = new FeetOption();

  private volatile boolean interrupted;

  Network network() {
    if (projectFile == null && module.slot != null) {
      throw new BadInputException("--module needs a project. Add --project FILE.");
    }
    Project project = projectFile == null ? null : ProjectFile.read(projectFile);
    return new Network(project, project == null ? 0 : module.pick(project), feet.unit());
  }

  static LinkName link(String text, Network network) {
    LinkName typed = LinkName.parse(text);
    RackModule planned = network.module();
    return planned == null ? typed : typed.forModule(planned);
  }

  BorrowedPort listen(Terminal terminal, LinkName link, Network network) {
    RackModule planned = network.module();
    BaudChoice rate = BaudChoice.of(baud, planned == null ? null : planned.baud());
    return terminal.adapters().listen(link, rate, terminal.job(), Progress.NONE);
  }

  static void requireSeconds(@Nullable Integer seconds) {
    if (seconds != null && seconds < 1) {
      throw new BadInputException("--seconds must be 1 or more.");
    }
  }

  /** Holds after Ctrl-C, or so many seconds after it is first asked. */
  BooleanSupplier stop(@Nullable Integer seconds) {
    long limit = seconds == null ? Long.MAX_VALUE : TimeUnit.SECONDS.toNanos(seconds);
    AtomicReference<Long> start = new AtomicReference<>();
    return () -> {
      start.compareAndSet(null, System.nanoTime());
      return interrupted || System.nanoTime() - Objects.requireNonNull(start.get()) >= limit;
    };
  }

  /** Lets the work finish and print its result when Ctrl-C ends the process. */
  int finishingOnInterrupt(Terminal terminal, IntSupplier work) {
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Runnable withdraw =
        ExitTasks.add(
            () -> {
              interrupted = true;
              ended.completeOnTimeout(false, EXIT_WAIT_SECONDS, TimeUnit.SECONDS).join();
            });
    try {
      return work.getAsInt();
    } finally {
      terminal.out().flush();
      ended.complete(true);
      withdraw.run();
    }
  }
}
