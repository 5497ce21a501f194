package org.dropline.report.document;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageXYZDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.dropline.support.Progress;

/** Writes a document as a PDF that carries its own fonts. */
public final class PdfWriter {
  private static final double WIDTH = Block.Picture.WIDTH;
  private static final double CONTENTS_LEADING = 13;

  /** A block that has been measured: what must fit where it starts, and how to draw it. */
  private record Piece(double opening, boolean keepWithNext, Drawing drawing) {}

  interface Drawing {
    void draw() throws IOException;
  }

  private final Printout document;
  private final PdfFonts fonts;
  private final Paper paper;
  private final PdfFlow flow;
  private final PDDocumentOutline bookmarks = new PDDocumentOutline();
  private final List<Integer> sectionPages = new ArrayList<>();

  private PdfWriter(Printout document, PdfFonts fonts, Paper paper, PdfFlow flow) {
    this.document = document;
    this.fonts = fonts;
    this.paper = paper;
    this.flow = flow;
  }

  public static Rendered write(Printout document, Paper paper, Progress progress) {
    return write(document, paper, progress, SystemFonts::installed);
  }

  static Rendered write(
      Printout document, Paper paper, Progress progress, Supplier<List<Path>> fontFiles) {
    try (PDDocument pdf = new PDDocument();
        SystemFonts system = new SystemFonts(fontFiles);
        PdfFonts fonts = new PdfFonts(pdf, system)) {
      PdfWriter writer =
          new PdfWriter(document, fonts, paper, new PdfFlow(pdf, fonts, paper, progress));
      writer.pages();
      List<String> warnings = fonts.finish();
      pdf.getDocumentCatalog().setDocumentOutline(writer.bookmarks);
      pdf.getDocumentInformation().setTitle(writer.runningTitle());
      pdf.getDocumentInformation().setSubject(document.stamp());
      pdf.getDocumentInformation().setCreator("Dropline");
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      pdf.save(bytes);
      return new Rendered(bytes.toByteArray(), warnings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String runningTitle() {
    return PlainText.oneLine(document.title() + ": " + document.subject());
  }

  private void pages() throws IOException {
    text(document.subject(), 20, Mark.INK, true);
    text(document.title() + ". " + document.origin(), 9, Mark.MUTED, false);
    List<Printout.Section> listed = document.needsContents() ? document.sections() : List.of();
    int perColumn = (listed.size() + 1) / 2;
    flow.gap(8);
    flow.need(perColumn * CONTENTS_LEADING);
    PdfCanvas contentsPage = flow.page();
    double contentsTop = flow.y();
    flow.advance(perColumn * CONTENTS_LEADING);
    for (Printout.Section section : document.sections()) {
      section(section);
    }
    for (int at = 0; at < listed.size(); at++) {
      double left = at < perColumn ? 0 : WIDTH / 2;
      double line = (at % perColumn + 1) * CONTENTS_LEADING;
      String page = sectionPages.get(at).toString();
      contentsPage.draw(
          new Mark.Caption(left + 16, line, page, 9, Mark.Anchor.END, Mark.ACCENT), contentsTop);
      contentsPage.draw(
          new Mark.Caption(left + 24, line, listed.get(at).title(), 9, Mark.Anchor.START, Mark.INK)
              .fitted(WIDTH / 2 - 28),
          contentsTop);
    }
    for (int at = 0; at < flow.pages().size(); at++) {
      margins(at);
    }
  }

  private void section(Printout.Section section) throws IOException {
    List<Piece> pieces = new ArrayList<>();
    pieces.add(new Piece(42, true, () -> sectionTitle(section.title())));
    String heading = section.title();
    for (Block block : section.blocks()) {
      heading = block instanceof Block.Heading next ? next.text() : heading;
      pieces.add(measure(block, heading));
    }
    for (int at = 0; at < pieces.size(); at++) {
      double together = pieces.get(at).opening();
      for (int next = at + 1; next < pieces.size() && pieces.get(next - 1).keepWithNext(); next++) {
        together += pieces.get(next).opening();
      }
      flow.need(together <= flow.pageRoom() ? together : pieces.get(at).opening());
      pieces.get(at).drawing().draw();
    }
  }

  private void sectionTitle(String title) throws IOException {
    flow.gap(16);
    PDPageXYZDestination place = new PDPageXYZDestination();
    place.setPage(flow.page().page());
    place.setTop((int) (paper.height() - flow.y()));
    PDOutlineItem bookmark = new PDOutlineItem();
    bookmark.setTitle(PlainText.oneLine(title));
    bookmark.setDestination(place);
    bookmarks.addLast(bookmark);
    sectionPages.add(flow.pages().size());
    text(title, 13, Mark.ACCENT, true);
    flow.page().draw(Mark.Stroke.solid(0, 1, WIDTH, 1, 0.8, Mark.ACCENT), flow.y());
    flow.advance(4);
  }

  private Piece measure(Block block, String under) {
    if (block instanceof Block.Heading heading) {
      return piece(10, 14, true, () -> text(heading.text(), 10, Mark.INK, true));
    }
    if (block instanceof Block.Paragraph paragraph) {
      double height = fonts.wrap(paragraph.text(), 9, WIDTH).size() * 9 * 1.35;
      return piece(4, height, false, () -> text(paragraph.text(), 9, Mark.INK, false));
    }
    if (block instanceof Block.Notice notice) {
      List<String> lines = fonts.wrap(notice.text(), 9, WIDTH - 18);
      return piece(5, lines.size() * 12 + 8, false, () -> notice(lines));
    }
    if (block instanceof Block.Grid grid) {
      PdfGrid table = new PdfGrid(grid, fonts);
      String again = fonts.wrap(under, 10, WIDTH - 70).get(0) + " (continued)";
      return piece(
          5, table.opening(), false, () -> table.draw(flow, () -> text(again, 10, Mark.INK, true)));
    }
    Block.Picture picture = (Block.Picture) block;
    return piece(5, picture.height(), false, () -> picture(picture));
  }

  private Piece piece(double gap, double height, boolean keepWithNext, Drawing drawing) {
    return new Piece(
        gap + height,
        keepWithNext,
        () -> {
          flow.gap(gap);
          drawing.draw();
        });
  }

  private void text(String text, double size, int color, boolean bold) throws IOException {
    for (String line : fonts.wrap(text, size, WIDTH)) {
      flow.need(size * 1.35);
      flow.page()
          .write(new Mark.Caption(0, size, line, size, Mark.Anchor.START, color), flow.y(), bold);
      flow.advance(size * 1.35);
    }
  }

  private void notice(List<String> lines) throws IOException {
    double height = lines.size() * 12 + 8;
    List<Mark> marks = new ArrayList<>();
    marks.add(new Mark.Box(0, 0, WIDTH, height, Mark.SHADE, Mark.SHADE));
    marks.add(Mark.Stroke.solid(1, 0, 1, height, 3, Mark.ACCENT));
    for (int at = 0; at < lines.size(); at++) {
      marks.add(new Mark.Caption(10, 13 + at * 12, lines.get(at), 9, Mark.Anchor.START, Mark.INK));
    }
    picture(new Block.Picture("", height, marks));
  }

  private void picture(Block.Picture picture) throws IOException {
    for (Mark mark : picture.marks()) {
      flow.page().draw(mark, flow.y());
    }
    flow.advance(picture.height());
  }

  private void margins(int index) throws IOException {
    String number = "Page " + (index + 1) + " of " + flow.pages().size();
    double foot = paper.height() - 32;
    try (PdfCanvas page = flow.pages().get(index)) {
      if (index > 0) {
        page.draw(margin(0, runningTitle(), Mark.Anchor.START).fitted(WIDTH), 42);
      }
      page.draw(Mark.Stroke.solid(0, -11, WIDTH, -11, 0.4, Mark.RULE), foot);
      page.draw(margin(0, document.stamp(), Mark.Anchor.START), foot);
      page.draw(margin(WIDTH, number, Mark.Anchor.END), foot);
    }
  }

  private static Mark.Caption margin(double x, String text, Mark.Anchor anchor) {
    return new Mark.Caption(x, 0, text, 8, anchor, Mark.MUTED);
  }
}
