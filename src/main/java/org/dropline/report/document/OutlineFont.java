package org.dropline.report.document;

import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.dropline.support.Numbers;

/**
 * Up to 255 letters of any of the computer's fonts, as a PDF Type 3 font that can be searched and
 * copied. PDFBox cannot embed a part of a CFF font, and the whole of Noto CJK is 16 MB.
 */
final class OutlineFont extends PDType3Font {
  private static final int CAPACITY = 255;

  private final PDDocument pdf;
  private final Map<Integer, Integer> codes = new LinkedHashMap<>();
  private final COSArray widths = new COSArray();
  private final Rectangle2D bounds = new Rectangle2D.Float();

  OutlineFont(PDDocument pdf) throws IOException {
    super(dictionary());
    this.pdf = pdf;
  }

  private static COSDictionary dictionary() {
    COSDictionary encoding = new COSDictionary();
    encoding.setItem(COSName.DIFFERENCES, new COSArray(List.of(COSInteger.ONE)));
    COSArray matrix = new COSArray();
    matrix.setFloatArray(new float[] {0.001f, 0, 0, 0.001f, 0, 0});
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE3);
    font.setItem(COSName.FONT_MATRIX, matrix);
    font.setItem(COSName.ENCODING, encoding);
    font.setItem(COSName.CHAR_PROCS, new COSDictionary());
    return font;
  }

  boolean full() {
    return codes.size() == CAPACITY;
  }

  void add(int letter, SystemFonts.Glyph glyph) throws IOException {
    codes.put(letter, codes.size() + 1);
    COSName name = COSName.getPDFName(String.format(letter > 0xFFFF ? "u%X" : "uni%04X", letter));
    dict.getCOSDictionary(COSName.ENCODING).getCOSArray(COSName.DIFFERENCES).add(name);
    dict.getCOSDictionary(COSName.CHAR_PROCS).setItem(name, stream(drawing(glyph)));
    widths.add(new COSFloat(glyph.advance()));
    bounds.add(glyph.outline().getBounds());
  }

  @Override
  protected byte[] encode(int letter) {
    return new byte[] {Objects.requireNonNull(codes.get(letter)).byteValue()};
  }

  /** Completes the font once its last letter is in. */
  void finish() throws IOException {
    dict.setInt(COSName.FIRST_CHAR, 1);
    dict.setInt(COSName.LAST_CHAR, codes.size());
    dict.setItem(COSName.WIDTHS, widths);
    dict.setItem(
        COSName.FONT_BBOX,
        new PDRectangle(
            (float) bounds.getX(),
            (float) bounds.getY(),
            (float) bounds.getWidth(),
            (float) bounds.getHeight()));
    StringBuilder map =
        new StringBuilder(
            """
            /CIDInit /ProcSet findresource begin 12 dict begin begincmap
            /CMapName /Letters def /CMapType 2 def
            1 begincodespacerange <00> <FF> endcodespacerange
            """);
    codes.forEach(
        (letter, code) ->
            map.append(
                String.format(
                    "1 beginbfchar <%02X> <%s> endbfchar\n",
                    code,
                    Numbers.hex(Character.toString(letter).getBytes(StandardCharsets.UTF_16BE)))));
    map.append("endcmap CMapName currentdict /CMap defineresource pop end end\n");
    dict.setItem(COSName.TO_UNICODE, stream(map.toString()));
  }

  private static String drawing(SystemFonts.Glyph glyph) {
    Rectangle2D box = glyph.outline().getBounds();
    StringBuilder path = new StringBuilder();
    operator(path, "d1", glyph.advance(), 0, box.getX(), box.getY(), box.getMaxX(), box.getMaxY());
    double[] p = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator steps = glyph.outline().getPathIterator(null);
        !steps.isDone();
        steps.next()) {
      int kind = steps.currentSegment(p);
      if (kind == PathIterator.SEG_QUADTO) {
        // PDF has only cubic curves; this one traces the same line.
        p =
            new double[] {
              (x + 2 * p[0]) / 3,
              (y + 2 * p[1]) / 3,
              (p[2] + 2 * p[0]) / 3,
              (p[3] + 2 * p[1]) / 3,
              p[2],
              p[3]
            };
      }
      if (kind == PathIterator.SEG_CLOSE) {
        operator(path, "h");
      } else if (kind == PathIterator.SEG_MOVETO || kind == PathIterator.SEG_LINETO) {
        x = p[0];
        y = p[1];
        operator(path, kind == PathIterator.SEG_MOVETO ? "m" : "l", x, y);
      } else {
        x = p[4];
        y = p[5];
        operator(path, "c", p);
      }
    }
    return path.append(box.isEmpty() ? "n" : "f").toString();
  }

  private static void operator(StringBuilder path, String name, double... operands) {
    for (double operand : operands) {
      path.append(Math.round(operand * 10) / 10.0).append(' ');
    }
    path.append(name).append('\n');
  }

  private COSStream stream(String text) throws IOException {
    COSStream stream = pdf.getDocument().createCOSStream();
    try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
    return stream;
  }
}
