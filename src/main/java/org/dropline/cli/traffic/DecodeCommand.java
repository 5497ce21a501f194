package org.dropline.cli.traffic;

import java.nio.file.Path;
import java.util.Optional;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.plc.Cpu;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Explain a capture frame by frame, or recover its scan list.",
    footer = "%nExample: dropline decode line.trc --summary")
public final class DecodeCommand extends BaseCommand {

  @Parameters(
      paramLabel = "CAPTURE",
      completionCandidates = CaptureOptions.Formats.class,
      description = "A capture, gzipped or not: ${COMPLETION-CANDIDATES}.")
  Path capture = Path.of("");

  @Option(
      names = "-o",
      paramLabel = "FILE",
      completionCandidates = CaptureOptions.Endings.class,
      description =
          "Write the scan list as a new project. If the name ends in"
              + " ${COMPLETION-CANDIDATES}, convert the capture instead.")
  @Nullable Path output;

  @Option(
      names = "--baud",
      paramLabel = "KBPS",
      description = "The bus's baud rate. Default: the project's, else the lowest that fits.")
  @Nullable Baud baud;

  @Option(
      names = "--cpu",
      paramLabel = "CPU",
      description = "The recovered project's CPU. Default: CPU363.")
  String cpu = "CPU363";

  @Mixin CaptureOptions source = new CaptureOptions();

  @Mixin TrafficOptions options = new TrafficOptions();

  DecodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Cpu model = Cpu.parse(cpu);
    if (output != null) {
      OutputFile.requireApart(capture, output);
      CaptureWriter.refuseUnwrittenFormat(output);
    }
    Path copy = output != null && CaptureWriter.isCaptureName(output) ? output : null;
    TrafficOutput traffic = new TrafficOutput(terminal, json, options);
    if (copy == null) {
      read(traffic, null);
    } else {
      OutputFile.keepingOld(terminal, copy, () -> read(traffic, copy));
    }
    TrafficFigures figures = traffic.decoder().figures();
    Optional<Baud> given =
        Optional.ofNullable(baud).or(() -> traffic.module().map(RackModule::baud));
    Baud rate = given.orElse(figures.slowestBaud());
    int exit = traffic.finish(figures, rate);
    if (output != null && copy == null) {
      OutputFile.writeProject(
          terminal,
          new HeardNetwork(traffic.scanList(), rate)
              .toProject(OutputFile.projectName(output), model, Catalog.open(terminal.folder())),
          output);
      traffic.noteScanList(figures, rate);
      terminal.note(
          "Wrote "
              + output
              + ". Its PLC addresses are new: the traffic does not show the PLC's own.");
    }
    if (given.isEmpty() && (options.summary || (output != null && copy == null))) {
      terminal.note(
          "A capture does not record its baud rate. " + rate + " is assumed; --baud sets another.");
    }
    return exit;
  }

  private void read(TrafficOutput traffic, @Nullable Path copy) {
    // A file that is no capture fails here, before anything is written.
    try (CaptureReader reader = source.open(capture)) {
      traffic.follow(reader);
      try (CaptureWriter writer = copy == null ? null : CaptureWriter.create(copy)) {
        reader.forEach(
            event -> {
              traffic.event(event);
              if (writer != null) {
                writer.write(event);
              }
              return output != null || !traffic.printer().readerGone();
            });
      } finally {
        traffic.endFrames();
      }
      if (traffic.decoder().figures().frames() == 0) {
        terminal.note(capture + " has no DeviceNet frames.");
      }
      source.warn(reader, terminal::note);
    }
  }
}
