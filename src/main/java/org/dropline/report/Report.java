package org.dropline.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.media.LengthUnit;
import org.dropline.project.Project;
import org.dropline.project.StillUnknown;
import org.dropline.project.file.ProjectFile;
import org.dropline.report.document.Block;
import org.dropline.report.document.HtmlWriter;
import org.dropline.report.document.Paper;
import org.dropline.report.document.PdfWriter;
import org.dropline.report.document.Printout;
import org.dropline.report.document.Rendered;
import org.dropline.report.document.TextWriter;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.Version;

/**
 * What to write about a project.
 *
 * @param only the index of the one module to cover, or empty for all
 */
public record Report(
    Set<Chapter> chapters, OptionalInt only, LengthUnit unit, Paper paper, LocalDate date) {
  /** The kinds of file that a report can be. */
  public enum Format {
    PDF,
    HTML;

    public static Format of(Path file) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      if (name.endsWith(".pdf")) {
        return PDF;
      }
      if (name.endsWith(".html") || name.endsWith(".htm")) {
        return HTML;
      }
      throw new BadInputException(
          "Cannot tell the format of " + file + ". End its name with .pdf or .html.");
    }
  }

  public Report {
    chapters = Set.copyOf(chapters);
  }

  /** Changes with anything that the project file holds, but not with how the file is laid out. */
  public static String fingerprint(Project project) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256")
              .digest(ProjectFile.text(project).getBytes(StandardCharsets.UTF_8));
      String hex = HexFormat.of().withUpperCase().formatHex(digest, 0, 6);
      return String.join("-", hex.substring(0, 4), hex.substring(4, 8), hex.substring(8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Why the project's values must not go into a PLC yet, if there is a reason. */
  public static Optional<String> caution(Checked checked) {
    return checked.errors().isEmpty()
        ? unknownNotice(checked.project())
        : Optional.of(
            "The project has "
                + Numbers.count(checked.errors().size(), "error")
                + ". Do not put these values into a PLC until it has none.");
  }

  private static Optional<String> unknownNotice(Project project) {
    long nodes =
        project.nodes().stream()
            .flatMap(node -> StillUnknown.of(project.station(node)).stream())
            .count();
    return nodes == 0
        ? Optional.empty()
        : Optional.of(
            "Some values of "
                + Numbers.count(nodes, "node")
                + " are still unknown, and are only Dropline's own choice. Check them against the"
                + " plant before you put them into a PLC.");
  }

  /** The entry sheet of one module, for a terminal. */
  public static List<String> entrySheetLines(Project project, int module) {
    Checked checked = Checker.check(project);
    List<Block> blocks = new ArrayList<>();
    caution(checked).map(Block.Notice::new).ifPresent(blocks::add);
    blocks.addAll(entrySheet(checked, module));
    return TextWriter.lines(blocks);
  }

  private static List<Block> entrySheet(Checked checked, int module) {
    List<Block> master =
        switch (checked.project().module(module).type().configTool()) {
          case DNCFG -> DncfgSheet.of(checked.map(), module);
          case MACHINE_EDITION -> MachineEditionSheet.of(checked.project(), module);
        };
    return Stream.concat(master.stream(), CscapeSheet.of(checked.project().module(module)).stream())
        .toList();
  }

  public String title() {
    return chapters.size() == 1 ? chapters.iterator().next().title() : "DeviceNet report";
  }

  public Rendered render(Checked checked, Format format, Progress progress) {
    Printout printout = printout(checked);
    return format == Format.PDF
        ? PdfWriter.write(printout, paper, progress)
        : new Rendered(HtmlWriter.write(printout), List.of());
  }

  Printout printout(Checked checked) {
    Project project = checked.project();
    List<Printout.Section> sections = new ArrayList<>();
    for (Chapter chapter : new TreeSet<>(chapters)) {
      List<Block> blocks = new ArrayList<>();
      if (sections.isEmpty() || chapter == Chapter.ENTRY_SHEET) {
        caution(checked).map(Block.Notice::new).ifPresent(blocks::add);
      }
      blocks.addAll(blocks(chapter, checked));
      sections.add(new Printout.Section(chapter.title(), blocks));
    }
    return new Printout(
        title(),
        project.name().isBlank() ? "Untitled project" : project.name(),
        "Made on " + date + " with Dropline " + Version.text() + ".",
        fingerprint(project),
        sections);
  }

  private List<Block> blocks(Chapter chapter, Checked checked) {
    Project project = checked.project();
    return switch (chapter) {
      case SUMMARY -> ProjectBlocks.summary(checked, modules(project));
      case NETWORK -> each(project, index -> NetworkPicture.of(checked, index));
      case SCAN_LIST -> each(project, index -> NetworkBlocks.scanList(project.module(index)));
      case IO_BY_NODE -> each(project, index -> IoMap.byNode(checked.map(), index));
      case IO_BY_ADDRESS -> IoMap.byAddress(checked.map(), modules(project));
      case PARAMETERS -> each(project, index -> NetworkBlocks.parameters(project.module(index)));
      case CABLE -> each(project, index -> CableBlocks.of(project.module(index), unit));
      case TIMING -> each(project, index -> TimingBlocks.of(project.module(index)));
      case PARTS -> ProjectBlocks.parts(project, modules(project), unit);
      case FINDINGS -> ProjectBlocks.findings(checked);
      case ENTRY_SHEET -> each(project, index -> entrySheet(checked, index));
    };
  }

  private List<Integer> modules(Project project) {
    return (only.isPresent() ? only.stream() : IntStream.range(0, project.modules().size()))
        .boxed()
        .sorted(Comparator.comparing(index -> project.module(index).slot()))
        .toList();
  }

  /** The same section for each module, under its name where the project has several. */
  private List<Block> each(Project project, IntFunction<List<Block>> section) {
    List<Block> blocks = new ArrayList<>();
    for (int index : modules(project)) {
      if (project.modules().size() > 1) {
        blocks.add(new Block.Heading(project.module(index).label()));
      }
      blocks.addAll(section.apply(index));
    }
    return blocks.isEmpty()
        ? List.of(new Block.Paragraph("The project has no DeviceNet module."))
        : blocks;
  }
}
