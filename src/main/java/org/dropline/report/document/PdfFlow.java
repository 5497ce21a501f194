package org.dropline.report.document;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.dropline.support.Progress;

/** The pages so far, and how far down the last one is filled. */
final class PdfFlow {
  private static final double TOP = 58;
  private static final double BOTTOM = 54;

  private final PDDocument pdf;
  private final PdfFonts fonts;
  private final Paper paper;
  private final Progress progress;
  private final List<PdfCanvas> pages = new ArrayList<>();
  private double y;

  PdfFlow(PDDocument pdf, PdfFonts fonts, Paper paper, Progress progress) throws IOException {
    this.pdf = pdf;
    this.fonts = fonts;
    this.paper = paper;
    this.progress = progress;
    newPage();
  }

  List<PdfCanvas> pages() {
    return pages;
  }

  PdfCanvas page() {
    return pages.get(pages.size() - 1);
  }

  double y() {
    return y;
  }

  double room() {
    return paper.height() - BOTTOM - y;
  }

  double pageRoom() {
    return paper.height() - BOTTOM - TOP;
  }

  void advance(double points) {
    y += points;
  }

  /** White space, which the top of a page does without. */
  void gap(double points) {
    y += y > TOP ? points : 0;
  }

  /** Turns the page unless so many points are left on it. */
  void need(double points) throws IOException {
    if (points > room() && y > TOP) {
      newPage();
    }
  }

  void newPage() throws IOException {
    progress.throwIfCancelled();
    pages.add(new PdfCanvas(pdf, fonts, paper));
    y = TOP;
  }
}
