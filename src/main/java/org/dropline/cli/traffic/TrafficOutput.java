package org.dropline.cli.traffic;

import java.util.List;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/** Decodes frames and prints them as they come, so that memory does not grow with the capture. */
final class TrafficOutput {

  private final Terminal terminal;
  private final boolean json;
  private final boolean summary;
  private final boolean compare;
  private final TrafficFilter filter;
  private final @Nullable Project project;
  private final int module;
  private final SignalValues signals;
  private final TrafficDecoder decoder = new TrafficDecoder();
  private final FramePrinter printer;
  private boolean started;

  TrafficOutput(Terminal terminal, boolean json, TrafficOptions options) {
    this.terminal = terminal;
    this.json = json;
    summary = options.summary || options.compare;
    compare = options.compare;
    filter = options.filter();
    project = options.project();
    module = project == null ? 0 : options.module.pick(project);
    signals = new SignalValues(project == null ? null : project.module(module));
    printer = new FramePrinter(terminal.out(), json, signals);
  }

  Optional<RackModule> module() {
    return Optional.ofNullable(project).map(it -> it.module(module));
  }

  TrafficDecoder decoder() {
    return decoder;
  }

  HeardScanList scanList() {
    return decoder.scanList(module().map(RackModule::mac).orElse(-1));
  }

  /** Takes note of what a capture says about its times, before its first frame. */
  void follow(CaptureReader reader) {
    decoder.addQuiet(reader.leadMicros());
    if (!reader.timed()) {
      printer.leaveOutTimes();
    }
  }

  void event(CaptureEvent event) {
    if (event instanceof CapturedFrame captured) {
      frame(captured);
    } else {
      decoder.mark((CaptureMark) event);
    }
  }

  void frame(CapturedFrame captured) {
    DecodedFrame decoded = decoder.decode(captured);
    if (!started) {
      started = true;
      printer.startAt(captured.micros());
    }
    if (!summary && filter.test(decoded)) {
      printer.add(decoded);
    }
  }

  FramePrinter printer() {
    return printer;
  }

  /** Ends the list of frames. */
  void endFrames() {
    if (!summary) {
      printer.end();
      terminal.markAnswered();
    }
  }

  /** Prints the summary, if asked for, and returns the exit code. */
  int finish(TrafficFigures figures, Baud baud) {
    if (!summary) {
      return BaseCommand.DONE;
    }
    HeardScanList scanList = scanList();
    List<LiveDifference> differences =
        compare && project != null
            ? new HeardNetwork(scanList, baud).compare(project, module)
            : null;
    TrafficSummary report = new TrafficSummary(figures, baud, scanList, signals);
    if (json) {
      terminal.json(report.object(differences));
    } else {
      report.lines(differences).forEach(terminal::print);
    }
    return differences != null && differences.stream().anyMatch(it -> it.kind().error())
        ? BaseCommand.NO
        : BaseCommand.DONE;
  }

  /** Says on stderr what a recovered project rests on, unless the summary does. */
  void noteScanList(TrafficFigures figures, Baud baud) {
    if (!summary) {
      new TrafficSummary(figures, baud, scanList(), signals)
          .scanListLines()
          .forEach(terminal::note);
    }
  }
}
