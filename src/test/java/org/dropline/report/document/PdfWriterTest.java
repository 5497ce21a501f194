package org.dropline.report.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.print.DocFlavor;
import javax.print.StreamPrintService;
import javax.print.StreamPrintServiceFactory;
import org.dropline.support.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfWriterTest {
  private static Rendered withoutSystemFonts(Block... blocks) {
    return PdfWriter.write(Samples.of(blocks), Paper.A4, Progress.NONE, List::of);
  }

  private static Block.Grid grid(int rows) {
    return Block.Grid.of(
        IntStream.range(0, rows).mapToObj(row -> List.of("row" + row + ".", "7")).toList(),
        Block.Column.text("Name"),
        Block.Column.number("Bytes"));
  }

  @Test
  void everyPageHasTheHeaderRowItsNumberAndTheFingerprint() throws IOException {
    List<String> pages = Samples.pages(withoutSystemFonts(grid(160)).bytes());
    assertThat(pages).hasSize(4);
    for (int at = 0; at < pages.size(); at++) {
      assertThat(pages.get(at))
          .contains("Name Bytes", "Page " + (at + 1) + " of 4", "Configuration 0123-4567-89AB");
    }
    for (int row = 0; row < 160; row++) {
      assertThat(String.join("", pages)).containsOnlyOnce("row" + row + ".");
    }
  }

  @Test
  void aRowTallerThanAPageLosesNoWord() throws IOException {
    List<String> words = IntStream.range(0, 3000).mapToObj(at -> "w" + at + "x").toList();
    Block.Grid tall =
        Block.Grid.of(List.of(List.of(String.join(" ", words))), Block.Column.text("Description"));
    List<String> pages = Samples.pages(withoutSystemFonts(tall).bytes());
    assertThat(pages).hasSizeGreaterThan(1);
    assertThat(String.join("", pages)).containsSubsequence(words);
  }

  @Test
  void aHeadingIsNeverLastOnItsPage() throws IOException {
    for (int rows = 40; rows < 50; rows++) {
      Rendered pdf = withoutSystemFonts(grid(rows), new Block.Heading("Next"), grid(30));
      assertThat(Samples.pages(pdf.bytes())).anyMatch(page -> page.contains("Next\nName Bytes"));
    }
  }

  @Test
  void accentsNeedNoFontOfTheComputer() throws IOException {
    Rendered pdf =
        withoutSystemFonts(new Block.Paragraph("Füller Łódź Cafe\u0301 Насос (fi\\)\t."));
    assertThat(pdf.warnings()).isEmpty();
    assertThat(Samples.pages(pdf.bytes()).get(0)).contains("Füller Łódź Café Насос (fi\\) .");
  }

  @Test
  void aLetterThatNoFontHasIsShownByItsCodeAndReported(@TempDir Path folder) throws IOException {
    Path damaged = Files.writeString(folder.resolve("msyh.ttc"), "not a font");
    Rendered pdf =
        PdfWriter.write(
            Samples.of(new Block.Paragraph("阀 1")),
            Paper.A4,
            Progress.NONE,
            () -> List.of(damaged));
    assertThat(Samples.pages(pdf.bytes()).get(0)).contains("[U+9600] 1");
    assertThat(pdf.warnings()).singleElement().asString().contains("阀", "HTML");
  }

  @Test
  void rightToLeftTextIsReported() {
    assertThat(withoutSystemFonts(new Block.Paragraph("שסתום")).warnings())
        .anyMatch(warning -> warning.contains("backwards"));
  }

  @Test
  void previewsAPageAtThePapersSize() {
    Block black =
        new Block.Picture("", 500, List.of(new Mark.Box(0, 0, Block.Picture.WIDTH, 500, 0, 0)));
    BufferedImage page =
        new PdfPages(PdfWriter.write(Samples.of(black), Paper.LETTER, Progress.NONE)).image(0, 0.5);
    assertThat(List.of(page.getWidth(), page.getHeight())).containsExactly(306, 396);
    assertThat(page.getRGB(150, 200)).isEqualTo(0xFF000000);
    assertThat(page.getRGB(5, 200)).isEqualTo(0xFFFFFFFF);
  }

  @Test
  void printsOnlyTheChosenPages() {
    ByteArrayOutputStream postScript = new ByteArrayOutputStream();
    StreamPrintService printer =
        StreamPrintServiceFactory.lookupStreamPrintServiceFactories(
            DocFlavor.SERVICE_FORMATTED.PAGEABLE, "application/postscript")[0]
            .getPrintService(postScript);
    PdfPages pages = new PdfPages(withoutSystemFonts(grid(160)));
    pages.print(printer, 3, 4, 1);
    assertThat(postScript.toString(StandardCharsets.ISO_8859_1).lines())
        .filteredOn(line -> line.startsWith("%%Page:"))
        .hasSize(2);
    assertThatThrownBy(() -> pages.print(printer, 4, 5, 1)).hasMessageContaining("from 1 to 4");
  }

  @Test
  void moreHeadingsInARowThanAPageHoldsStartOnThePageThatHasRoom() throws IOException {
    Block[] blocks =
        Stream.<Block>concat(
                Stream.of(new Block.Paragraph("First.")),
                IntStream.range(0, 60).mapToObj(at -> new Block.Heading("H" + at + ".")))
            .toArray(Block[]::new);
    List<String> pages = Samples.pages(withoutSystemFonts(blocks).bytes());
    assertThat(pages.get(0)).contains("First.", "H0.", "H1.");
    assertThat(String.join("", pages))
        .containsSubsequence(IntStream.range(0, 60).mapToObj(at -> "H" + at + ".").toList());
  }
}
