package org.dropline.cli.traffic;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.LinkOptions;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.traffic.LiveCapture;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "monitor",
    description = "Show and record live traffic until Ctrl-C. It sends nothing.",
    footer = "%nExample: dropline monitor --link slcan:COM3 --seconds 10 -o line.pcap")
public final class MonitorCommand extends BaseCommand {
  private static final long EXIT_WAIT_SECONDS = 8;

  @Mixin LinkOptions can = new LinkOptions();

  @Option(
      names = "-o",
      paramLabel = "CAPTURE",
      completionCandidates = CaptureOptions.Endings.class,
      description = "Record every frame, shown or not, to a ${COMPLETION-CANDIDATES} file.")
  @Nullable Path output;

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
  @Nullable Integer seconds;

  @Mixin TrafficOptions options = new TrafficOptions();

  private volatile boolean stopped;
  private long lastTick;

  MonitorCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (seconds != null && seconds < 1) {
      throw new BadInputException(
          "--seconds must be 1 or more. Leave it out to listen until Ctrl-C.");
    }
    if (output != null) {
      CaptureWriter.requireCaptureName(output);
    }
    TrafficOutput traffic = new TrafficOutput(terminal, json, options);
    LinkName typed = can.link();
    LinkName name = traffic.module().map(typed::forModule).orElse(typed);
    BaudChoice rate = can.baud(traffic.module().orElse(null));
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Runnable withdraw =
        ExitTasks.add(
            () -> {
              stopped = true;
              ended.completeOnTimeout(false, EXIT_WAIT_SECONDS, TimeUnit.SECONDS).join();
            });
    try {
      return output == null
          ? listen(name, rate, traffic)
          : OutputFile.runKeepingOld(terminal, output, () -> listen(name, rate, traffic));
    } finally {
      terminal.out().flush();
      ended.complete(true);
      withdraw.run();
    }
  }

  private int listen(LinkName name, BaudChoice wanted, TrafficOutput traffic) {
    // The link opens first, so that a failure leaves an earlier recording as it was.
    BorrowedPort port = terminal.adapters().listen(name, wanted, terminal.job(), Progress.NONE);
    try (LiveCapture capture = new LiveCapture(port);
        CaptureWriter writer = output == null ? null : CaptureWriter.create(output)) {
      terminal.note(
          "Listening on "
              + name
              + " at "
              + port.baud()
              + (seconds == null ? ". Ctrl-C stops." : "."));
      long start = System.nanoTime();
      long limit = seconds == null ? Long.MAX_VALUE : TimeUnit.SECONDS.toNanos(seconds);
      try {
        capture.run(observer(traffic), writer, () -> stopped || System.nanoTime() - start >= limit);
      } finally {
        traffic.endFrames();
      }
    }
    Baud rate = port.baud();
    TrafficFigures figures = traffic.decoder().figures(lastTick);
    if (figures.frames() == 0) {
      throw new LinkException(port.silence());
    }
    if (output != null) {
      terminal.note("Wrote " + Numbers.count(figures.frames(), "frame") + " to " + output + ".");
    }
    return traffic.finish(figures, rate);
  }

  private LiveCapture.Observer observer(TrafficOutput traffic) {
    return new LiveCapture.Observer() {
      @Override
      public void frame(CapturedFrame captured) {
        traffic.frame(captured);
      }

      @Override
      public void trouble(BusTrouble kind, long micros) {
        traffic.event(CaptureMark.of(kind, micros));
      }

      @Override
      public void notice(String text) {
        terminal.note(text);
      }

      @Override
      public void tick(long nowMicros) {
        lastTick = nowMicros;
        traffic.printer().flush();
        if (traffic.printer().readerGone() && output == null) {
          stopped = true;
        }
      }
    };
  }
}
