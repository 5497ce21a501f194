package org.dropline.cli.diagnose;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cli.plc.PlcOpening;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.cli.traffic.CaptureOptions;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.link.capture.CaptureReader;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.diagnose.CaptureEvidence;
import org.dropline.online.diagnose.Evidence;
import org.dropline.online.diagnose.Excerpt;
import org.dropline.online.diagnose.LiveEvidence;
import org.dropline.online.diagnose.Network;
import org.dropline.online.diagnose.PlcReader;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.recorder.EventList;
import org.dropline.report.Report;
import org.dropline.report.diagnosis.DiagnosisReport;
import org.dropline.report.document.Paper;
import org.dropline.report.document.Rendered;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diagnose",
    description =
        "Say what is wrong with a network, from a capture or by listening. It sends nothing.",
    footer = "%nExample: dropline diagnose --link slcan:COM3 --project line.dnet -o shift.pdf")
public final class DiagnoseCommand extends BaseCommand {
  private static final int USUAL_SECONDS = 30;
  private static final int FRAMES_EACH_SIDE = 20;

  @Parameters(
      paramLabel = "CAPTURE",
      arity = "0..1",
      description = "A capture, in any format that decode reads.")
  @Nullable Path capture;

  @Option(
      names = "--link",
      paramLabel = "LINK",
      description = "Listen on this CAN link. \"dropline links\" lists them.")
  @Nullable String link;

  @Option(
      names = "--plc",
      paramLabel = "PLC",
      description =
          "Also read this PLC's state, status bits and fault tables: "
              + PlcName.FORMS
              + ". It works with no adapter too.")
  @Nullable String plc;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to listen. Default: 30. Ctrl-C stops sooner, and gives the result.")
  @Nullable Integer seconds;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT",
      description = "Also write the findings and the timeline to a .pdf or .html file.")
  @Nullable Path output;

  @Option(
      names = "--paper",
      paramLabel = "a4|letter",
      description = "The paper of a PDF. Default: that of the computer's country.")
  @Nullable Paper paper;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Also show the frames around the finding with this number.")
  @Nullable Integer frames;

  @Mixin NetworkOptions options = new NetworkOptions();
  @Mixin CaptureOptions captures = new CaptureOptions();

  public DiagnoseCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (link != null && plc == null && link.matches("(?is)\\s*(srtp|snp)\\s*:.*")) {
      plc = link;
      link = null;
    }
    checkUsage();
    Network network = options.network();
    PlcName plcName = plc == null ? null : PlcName.parse(plc);
    LinkName linkName = link == null ? null : NetworkOptions.link(link, network);

    try (CpuClient client = plcName == null ? null : PlcOpening.open(terminal, plcName)) {
      if (plcName != null && client != null && linkName != null) {
        PlcOpening.warnOfOtherPlant(terminal, plcName, client, linkName);
      }
      PlcReader reader = client == null ? null : new PlcReader(client, network);
      Path file = capture;
      return file != null
          ? finish(read(file, network, reader))
          : options.finishingOnInterrupt(terminal, () -> live(linkName, reader, network));
    }
  }

  /** Everything that can be wrong is refused before half a minute is spent listening. */
  private void checkUsage() {
    if (capture == null && link == null && plc == null) {
      throw new BadInputException("Name a capture file, or give --link LINK or --plc PLC.");
    }
    if (capture != null && (link != null || seconds != null)) {
      throw new BadInputException(
          "--link and --seconds are for listening. Leave them out, or leave out the capture.");
    }
    NetworkOptions.requireSeconds(seconds);
    if (frames != null && frames < 1) {
      throw new BadInputException("--frames takes the number of a finding, from 1 up.");
    }
    if (output != null) {
      Report.Format.of(output);
      Path folder = output.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        throw new BadInputException("Cannot write " + output + ": its folder does not exist.");
      }
      if (capture != null) {
        OutputFile.requireApart(capture, output);
      }
    }
  }

  private Evidence read(Path file, Network network, @Nullable PlcReader reader) {
    try (CaptureReader frameReader = captures.open(file)) {
      CaptureEvidence evidence =
          new CaptureEvidence(file, frameReader, network, options.baud, Progress.NONE);
      EventList.listenedUntil(file).ifPresent(evidence::listenedUntil);
      if (reader != null) {
        evidence.addFaults(reader);
      }
      return evidence;
    }
  }

  private int live(@Nullable LinkName name, @Nullable PlcReader reader, Network network) {
    int length = seconds == null ? USUAL_SECONDS : seconds;
    String source =
        Stream.of(link, plc)
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining(" and "));
    LiveEvidence evidence = new LiveEvidence(network, source);
    BorrowedPort port = name == null ? null : options.listen(terminal, name, network);
    terminal.note(
        (port == null ? "Reading " : "Listening on ")
            + source
            + " for "
            + length
            + " s. Ctrl-C stops sooner.");
    LinkException lost = null;
    try {
      if (port != null) {
        evidence.listen(port, reader, options.stop(length));
      } else {
        evidence.watch(Objects.requireNonNull(reader), options.stop(length));
      }
    } catch (LinkException e) {
      lost = e;
    }
    Diagnosis found = evidence.diagnosis();
    boolean nothing = !found.heardAnything();
    if (nothing && lost == null && port != null) {
      lost = new LinkException(port.silence());
    }
    int exit = nothing && lost != null ? LINK_FAILED : finish(evidence);
    if (lost != null) {
      throw lost;
    }
    return exit;
  }

  /** The findings are printed even if the report cannot be written. */
  private int finish(Evidence evidence) {
    Diagnosis found = evidence.diagnosis();
    List<Excerpt.Line> excerpt = frames == null ? null : excerpt(evidence, found, frames);
    Path written = null;
    try {
      if (output != null) {
        Rendered report =
            new DiagnosisReport(found, evidence.network(), evidence.source())
                .render(
                    Report.Format.of(output), paper == null ? Paper.local() : paper, Progress.NONE);
        report.save(output);
        report.warnings().forEach(terminal::note);
        terminal.note("Wrote " + output + ".");
        written = output;
      }
    } finally {
      if (json) {
        terminal.json(DiagnosisOutput.json(found, written, excerpt));
      } else {
        DiagnosisOutput.lines(found).forEach(terminal::print);
        if (excerpt != null) {
          excerpt.forEach(line -> terminal.print(DiagnosisOutput.line(line)));
        }
      }
    }
    return found.findings().isEmpty() ? DONE : NO;
  }

  private List<Excerpt.Line> excerpt(Evidence evidence, Diagnosis found, int number) {
    if (number > found.findings().size()) {
      terminal.note("There is no finding " + number + ", so no frames are shown.");
      return List.of();
    }
    DiagnosisFinding finding = found.findings().get(number - 1);
    return evidence.frames(
        new Excerpt(
            finding.first(),
            finding.rule().ofNodes() ? finding.macs() : List.of(),
            FRAMES_EACH_SIDE),
        Progress.NONE);
  }
}
