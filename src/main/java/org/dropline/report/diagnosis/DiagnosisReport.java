package org.dropline.report.diagnosis;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.diagnosis.result.Times;
import org.dropline.media.Trunk;
import org.dropline.online.diagnose.Network;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.report.CableDrawing;
import org.dropline.report.Report;
import org.dropline.report.document.Block;
import org.dropline.report.document.HtmlWriter;
import org.dropline.report.document.Mark;
import org.dropline.report.document.Paper;
import org.dropline.report.document.PdfWriter;
import org.dropline.report.document.Printout;
import org.dropline.report.document.Rendered;
import org.dropline.support.Progress;
import org.dropline.support.Version;

/** A diagnosis that can be handed to the next shift. {@code source} names its capture or link. */
public record DiagnosisReport(Diagnosis diagnosis, Network network, String source) {
  private static final int ROWS_ON_A_PAGE = 44;

  public Rendered render(Report.Format format, Paper paper, Progress progress) {
    Project project = network.project();
    List<Printout.Section> sections = new ArrayList<>();
    sections.add(new Printout.Section("Findings", findings()));
    if (diagnosis.times().timed() && diagnosis.timeline().length() > 0) {
      sections.add(new Printout.Section("Timeline", timeline()));
    }
    if (!diagnosis.plcFaults().isEmpty()) {
      sections.add(new Printout.Section("PLC fault tables", List.of(plcFaults())));
    }
    Printout printout =
        new Printout(
            "DeviceNet diagnosis",
            project == null || project.name().isBlank() ? source : project.name(),
            "Made on "
                + LocalDate.now(ZoneId.systemDefault())
                + " with Dropline "
                + Version.text()
                + ".",
            project == null ? "not given" : Report.fingerprint(project),
            sections);
    return format == Report.Format.PDF
        ? PdfWriter.write(printout, paper, progress)
        : new Rendered(HtmlWriter.write(printout), List.of());
  }

  private List<Block> findings() {
    Times times = diagnosis.times();
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            diagnosis.summary()
                + " From "
                + source
                + (times.hasTimeOfDay() ? ", starting at " + times.dateAndTime(0) + "." : ".")
                + (diagnosis.findings().isEmpty()
                    ? ""
                    : " Each cause is the likely one, and was not measured.")));
    int rank = 0;
    for (DiagnosisFinding finding : diagnosis.findings()) {
      blocks.add(
          new Block.Heading(
              ++rank
                  + ". "
                  + finding.rule().title()
                  + " ("
                  + finding.severity()
                  + ", "
                  + finding.rule().key()
                  + ")"));
      blocks.add(new Block.Paragraph(finding.what()));
      blocks.add(new Block.Paragraph(finding.cause()));
      blocks.add(new Block.Paragraph("Next: " + finding.next()));
      cable(network, finding, Block.Picture.WIDTH).ifPresent(blocks::add);
    }
    if (!diagnosis.notes().isEmpty()) {
      blocks.add(new Block.Heading("Notes"));
      diagnosis.notes().forEach(note -> blocks.add(new Block.Paragraph(note)));
    }
    return blocks;
  }

  /** The cable plan with the finding's stretch marked, where it has one. */
  public static Optional<Block.Picture> cable(
      Network network, DiagnosisFinding finding, double width) {
    RackModule module = network.module();
    DiagnosisFinding.Stretch stretch = finding.stretch();
    if (module == null || stretch == null) {
      return Optional.empty();
    }
    CableDrawing drawing =
        new CableDrawing(module, network.unit(), width, new Trunk(module.cable()).meters());
    Block.Picture plan = drawing.picture();
    List<Mark> marks = new ArrayList<>(plan.marks());
    marks.addAll(drawing.suspect(stretch.fromMeters(), stretch.toMeters()));
    return Optional.of(
        new Block.Picture("Cable plan, with the likely place of the fault", plan.height(), marks));
  }

  private List<Block> timeline() {
    Timeline timeline = diagnosis.timeline();
    TimelineDrawing drawing =
        new TimelineDrawing(timeline, 0, timeline.length(), Block.Picture.WIDTH);
    List<Block> pictures = new ArrayList<>();
    List<Timeline.Row> rows = timeline.rows();
    for (int first = 0; first < Math.max(1, rows.size()); first += ROWS_ON_A_PAGE) {
      List<Timeline.Row> page = rows.subList(first, Math.min(rows.size(), first + ROWS_ON_A_PAGE));
      double below = TimelineDrawing.HEAD + page.size() * TimelineDrawing.ROW + 4;
      List<Mark> marks = new ArrayList<>(drawing.marks(page));
      marks.addAll(drawing.legend(below));
      pictures.add(
          new Block.Picture(
              "Timeline of the nodes and the bus load", below + drawing.legendHeight(), marks));
    }
    return pictures;
  }

  private Block plcFaults() {
    return Block.Grid.of(
        diagnosis.plcFaults().stream()
            .map(
                fault ->
                    List.of(fault.stamp(), diagnosis.times().dateAndTime(fault.at()), fault.text()))
            .toList(),
        Block.Column.text("By the PLC's clock"),
        Block.Column.text("By the computer's"),
        Block.Column.text("Fault"));
  }
}
