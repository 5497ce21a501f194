package org.dropline.report.document;

import java.io.Closeable;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** One page to draw on. x counts from the left margin, and y down from the paper's top edge. */
final class PdfCanvas implements Closeable {
  private final PDPage page;
  private final PDPageContentStream content;
  private final PdfFonts fonts;
  private final Paper paper;

  PdfCanvas(PDDocument pdf, PdfFonts fonts, Paper paper) throws IOException {
    this.fonts = fonts;
    this.paper = paper;
    page = new PDPage(new PDRectangle(paper.width(), paper.height()));
    pdf.addPage(page);
    content = new PDPageContentStream(pdf, page);
  }

  PDPage page() {
    return page;
  }

  /** Draws a mark {@code top} points further down than its own coordinates say. */
  void draw(Mark mark, double top) throws IOException {
    if (mark instanceof Mark.Stroke line) {
      content.setStrokingColor(color(line.color()));
      content.setLineWidth((float) line.width());
      content.setLineDashPattern(line.dashed() ? new float[] {3, 2} : new float[0], 0);
      content.moveTo(x(line.x1()), y(top + line.y1()));
      content.lineTo(x(line.x2()), y(top + line.y2()));
      content.stroke();
    } else if (mark instanceof Mark.Box box) {
      pen(box.fill(), box.edge(), 0.6);
      content.addRect(
          x(box.x()), y(top + box.y() + box.height()), (float) box.width(), (float) box.height());
      content.fillAndStroke();
    } else if (mark instanceof Mark.Caption caption) {
      write(caption, top, false);
    }
  }

  /** The bundled font has one weight, so bold text is stroked as well as filled. */
  void write(Mark.Caption caption, double top, boolean bold) throws IOException {
    String text = PlainText.oneLine(caption.text());
    if (text.isEmpty()) {
      return;
    }
    double shift =
        switch (caption.anchor()) {
          case START -> 0;
          case MIDDLE -> fonts.width(text, caption.size()) / 2;
          case END -> fonts.width(text, caption.size());
        };
    pen(caption.color(), caption.color(), caption.size() / 30);
    content.beginText();
    content.setRenderingMode(bold ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    content.newLineAtOffset(x(caption.x() - shift), y(top + caption.y()));
    for (PdfFonts.Run run : fonts.runs(text)) {
      content.setFont(run.font(), (float) caption.size());
      content.showText(run.text());
    }
    content.endText();
  }

  private void pen(int fill, int edge, double width) throws IOException {
    content.setNonStrokingColor(color(fill));
    content.setStrokingColor(color(edge));
    content.setLineWidth((float) width);
    content.setLineDashPattern(new float[0], 0);
  }

  private static PDColor color(int rgb) {
    return new PDColor(
        new float[] {(rgb >> 16) / 255f, ((rgb >> 8) & 0xFF) / 255f, (rgb & 0xFF) / 255f},
        PDDeviceRGB.INSTANCE);
  }

  private float x(double x) {
    return (float) ((paper.width() - Block.Picture.WIDTH) / 2 + x);
  }

  private float y(double y) {
    return (float) (paper.height() - y);
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
