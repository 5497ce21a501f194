package org.dropline.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.devicenet.DecodedFrame;
import org.dropline.devicenet.HeardScanList;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.TrafficDecoder;
import org.dropline.devicenet.TrafficFigures;
import org.dropline.link.CanFrame;
import org.dropline.link.CapturedFrame;
import org.dropline.online.Difference;
import org.dropline.online.HeardNetwork;
import org.dropline.online.SignalValues;
import org.dropline.online.TrafficFilter;
import org.dropline.online.TrafficText;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Decodes frames and prints them as they come, so that memory does not grow with the capture. */
final class TrafficOutput {
  private static final int TIME_WIDTH = 12;
  private static final int FRAME_WIDTH = 22;

  private final Terminal terminal;
  private final boolean json;
  private final boolean summary;
  private final boolean compare;
  private final TrafficFilter filter;
  private final @Nullable Project project;
  private final int module;
  private final SignalValues signals;
  private final TrafficDecoder decoder = new TrafficDecoder();
  private final StringBuilder line = new StringBuilder();
  private long zeroMicros = -1;
  private boolean printed;

  TrafficOutput(Terminal terminal, boolean json, TrafficOptions options) {
    this.terminal = terminal;
    this.json = json;
    summary = options.summary || options.compare;
    compare = options.compare;
    filter = options.filter();
    project = options.project();
    module = project == null ? 0 : options.module.pick(project);
    signals = new SignalValues(project == null ? null : project.module(module));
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

  void frame(CapturedFrame captured) {
    DecodedFrame decoded = decoder.decode(captured);
    zeroMicros = zeroMicros < 0 ? captured.micros() : zeroMicros;
    if (summary || !filter.test(decoded)) {
      return;
    }
    line.setLength(0);
    if (json) {
      terminal.out().append(object(decoded));
    } else {
      terminal.print(text(decoded));
    }
    printed = true;
  }

  private String text(DecodedFrame decoded) {
    String time = TrafficText.seconds(decoded.captured().micros() - zeroMicros);
    String frame = decoded.frame().toString();
    line.append(" ".repeat(Math.max(0, TIME_WIDTH - time.length()))).append(time).append("  ");
    line.append(frame).append(" ".repeat(FRAME_WIDTH - frame.length()));
    line.append(TrafficText.mac(decoded)).append(decoded.problem() ? " ! " : "   ");
    return line.append(TrafficText.meaning(decoded, signals)).toString();
  }

  private CharSequence object(DecodedFrame decoded) {
    CanFrame frame = decoded.frame();
    line.append(printed ? ",\n" : "[\n");
    line.append("  {\"time\": ").append(TrafficText.seconds(decoded.captured().micros()));
    line.append(", \"id\": ").append(frame.id());
    line.append(", \"data\": \"").append(Numbers.hex(frame.data())).append('"');
    if (Identifiers.group(frame.id()) > 0) {
      line.append(", \"group\": ").append(Identifiers.group(frame.id()));
    }
    if (decoded.mac() >= 0) {
      line.append(", \"mac\": ").append(decoded.mac());
    }
    line.append(", \"summary\": \"");
    JsonStringEncoder.getInstance().quoteAsString(TrafficText.meaning(decoded, signals), line);
    return line.append(decoded.problem() ? "\", \"problem\": true}" : "\"}");
  }

  /** Flushes, and tells whether the reader has gone, as after "| head". */
  boolean readerGone() {
    return terminal.out().checkError();
  }

  /** Ends the list of frames. */
  void endFrames() {
    if (json && !summary) {
      terminal.out().println(printed ? "\n]" : "[]");
    }
  }

  /** Prints the summary, if asked for, and returns the exit code. */
  int finish(TrafficFigures figures, Baud baud) {
    if (!summary) {
      return BaseCommand.DONE;
    }
    HeardScanList scanList = scanList();
    List<Difference> differences =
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
