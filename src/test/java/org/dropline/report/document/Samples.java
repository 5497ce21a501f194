package org.dropline.report.document;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Small documents, and the text of a PDF. */
public final class Samples {
  private Samples() {}

  static Printout of(Block... blocks) {
    return new Printout(
        "Report",
        "Line 4",
        "Made for a test.",
        "0123-4567-89AB",
        List.of(new Printout.Section("Only section", List.of(blocks))));
  }

  public static List<String> pages(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      List<String> pages = new ArrayList<>();
      for (int page = 1; page <= document.getNumberOfPages(); page++) {
        PDFTextStripper text = new PDFTextStripper();
        text.setStartPage(page);
        text.setEndPage(page);
        text.setLineSeparator("\n");
        pages.add(text.getText(document));
      }
      return pages;
    }
  }
}
