package org.dropline.report.document;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Gives each letter a font: the one that comes with PDFBox, or else one of the computer's. */
final class PdfFonts implements Closeable {
  private static final String BUNDLED =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** Text in one font; the width is for a font size of 1. */
  record Run(PDFont font, String text, double width) {}

  private final PDDocument pdf;
  private final SystemFonts system;
  private final TrueTypeFont bundled;
  private final CmapLookup bundledLetters;
  private final PDFont base;
  private final List<OutlineFont> outlines = new ArrayList<>();
  private final Map<Integer, Run> letters = new HashMap<>();
  private final Set<Integer> missing = new TreeSet<>();
  private boolean rightToLeft;

  PdfFonts(PDDocument pdf, SystemFonts system) throws IOException {
    this.pdf = pdf;
    this.system = system;
    try (InputStream in = PDDocument.class.getResourceAsStream(BUNDLED)) {
      bundled = new TTFParser().parseEmbedded(in);
    }
    // Ligatures would make "fi" unfindable.
    bundled.setEnableGsub(false);
    bundledLetters = bundled.getUnicodeCmapLookup();
    base = PDType0Font.load(pdf, bundled, true);
  }

  List<Run> runs(String line) {
    List<Run> runs = new ArrayList<>();
    for (int letter : line.codePoints().toArray()) {
      Run next = letter(letter);
      int last = runs.size() - 1;
      if (last >= 0 && runs.get(last).font().equals(next.font())) {
        Run run = runs.get(last);
        runs.set(last, new Run(run.font(), run.text() + next.text(), run.width() + next.width()));
      } else {
        runs.add(next);
      }
    }
    return runs;
  }

  double width(String line, double size) {
    return line.codePoints().mapToDouble(letter -> letter(letter).width()).sum() * size;
  }

  /** Breaks at spaces where it can, and between letters where it must. */
  List<String> wrap(String text, double size, double width) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : PlainText.of(text).split("\n", -1)) {
      int start = 0;
      int space = -1;
      double used = 0;
      for (int at = 0; at < paragraph.length(); at = paragraph.offsetByCodePoints(at, 1)) {
        int letter = paragraph.codePointAt(at);
        double advance = letter(letter).width() * size;
        if (letter == ' ') {
          space = at;
        } else if (used + advance > width + 0.01 && at > start) {
          lines.add(paragraph.substring(start, space > start ? space : at));
          start = space > start ? space + 1 : at;
          used = width(paragraph.substring(start, at), size);
        }
        used += advance;
      }
      lines.add(paragraph.substring(start));
    }
    return lines;
  }

  private Run letter(int letter) {
    Run known = letters.get(letter);
    if (known == null) {
      try {
        known = lookUp(letter);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      letters.put(letter, known);
    }
    return known;
  }

  private Run lookUp(int letter) throws IOException {
    String text = Character.toString(letter);
    rightToLeft |= Bidi.requiresBidi(text.toCharArray(), 0, text.length());
    if (Character.getType(letter) == Character.FORMAT) {
      return inBase("");
    }
    if (bundledLetters.getGlyphId(letter) != 0) {
      return inBase(text);
    }
    Optional<SystemFonts.Glyph> glyph = system.find(letter);
    if (glyph.isEmpty()) {
      missing.add(letter);
      return inBase(code(letter));
    }
    if (outlines.isEmpty() || outlines.get(outlines.size() - 1).full()) {
      outlines.add(new OutlineFont(pdf));
    }
    OutlineFont font = outlines.get(outlines.size() - 1);
    font.add(letter, glyph.get());
    return new Run(font, text, glyph.get().advance() / 1000);
  }

  private Run inBase(String text) throws IOException {
    return new Run(base, text, base.getStringWidth(text) / 1000);
  }

  private static String code(int letter) {
    return String.format("[U+%04X]", letter);
  }

  /** Completes the fonts, and says which text could not be shown as it was written. */
  List<String> finish() throws IOException {
    for (OutlineFont font : outlines) {
      font.finish();
    }
    List<String> warnings = new ArrayList<>();
    if (!missing.isEmpty()) {
      warnings.add(
          "No font on this computer has "
              + missing.stream().limit(8).map(Character::toString).collect(Collectors.joining(" "))
              + (missing.size() > 8 ? " and " + (missing.size() - 8) + " more" : "")
              + ", so the PDF shows codes such as "
              + code(missing.iterator().next())
              + " there. Install a font that does (for Chinese: Microsoft YaHei, or"
              + " fonts-noto-cjk on Linux), or write the document as HTML.");
    }
    if (rightToLeft) {
      warnings.add(
          "The PDF sets all text from left to right, so Arabic and Hebrew names read backwards."
              + " Write the document as HTML instead.");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    bundled.close();
  }
}
