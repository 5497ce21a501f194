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
import org.dropline.link.capture.CapturedFrame;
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
    description = "Explain a capture frame by frame, or recover its scan list.")
public final class DecodeCommand extends BaseCommand {

  @Parameters(paramLabel = "CAPTURE", description = "A candump log, a pcap or a pcapng file.")
  Path capture = Path.of("");

  @Option(
      names = "-o",
      paramLabel = "FILE",
      description = "Write the scan list as a new project; to a .log or .pcap, copy the frames.")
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

  @Mixin TrafficOptions options = new TrafficOptions();

  DecodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Cpu model = Cpu.parse(cpu);
    if (output != null) {
      OutputFile.requireApart(capture, output);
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
    try (CaptureReader reader = CaptureReader.open(capture)) {
      // A file that is no capture fails here, before anything is written.
      CapturedFrame frame = reader.next();
      if (frame == null) {
        terminal.note(capture + " holds no DeviceNet frames.");
      }
      try (CaptureWriter writer = copy == null ? null : CaptureWriter.create(copy)) {
        while (frame != null) {
          traffic.frame(frame);
          if (writer != null) {
            writer.write(frame);
          }
          boolean unwanted = output == null && traffic.printer().readerGone();
          frame = unwanted ? null : reader.next();
        }
      } finally {
        traffic.endFrames();
      }
      reader.warnings().forEach(terminal::note);
    }
  }
}
