package org.dropline.report.document;

import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OTFParser;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.jspecify.annotations.Nullable;

/** Finds letters in the computer's fonts, opening no more files than it must. */
final class SystemFonts implements Closeable {
  /** Tried first, in this order; after them, every other font. */
  private static final List<String> PREFERRED =
      List.of(
          "msyh.ttc",
          "msyh.ttf",
          "simsun.ttc",
          "notosanscjk-regular.ttc",
          "wqy-microhei.ttc",
          "wqy-zenhei.ttc",
          "droidsansfallbackfull.ttf",
          "msjh.ttc",
          "malgun.ttf",
          "segoeui.ttf",
          "seguisym.ttf",
          "dejavusans.ttf");

  /** A letter's shape and advance, in thousandths of the font size. */
  record Glyph(GeneralPath outline, float advance) {}

  private record Face(TrueTypeFont font, CmapLookup letters) {}

  private final Supplier<List<Path>> source;
  private final List<Face> faces = new ArrayList<>();
  private final List<Closeable> open = new ArrayList<>();
  private @Nullable Iterator<Path> unopened;

  SystemFonts(Supplier<List<Path>> source) {
    this.source = source;
  }

  static List<Path> installed() {
    return new FontFileFinder()
        .find().stream()
            .map(Path::of)
            .filter(file -> name(file).matches(".*\\.(ttf|ttc|otf|otc)"))
            .sorted(Comparator.comparingInt(SystemFonts::rank).thenComparing(SystemFonts::name))
            .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static int rank(Path file) {
    int rank = PREFERRED.indexOf(name(file));
    return rank < 0 ? PREFERRED.size() : rank;
  }

  Optional<Glyph> find(int letter) {
    for (int at = 0; at < faces.size() || openNext(); at++) {
      Optional<Glyph> glyph = glyph(faces.get(at), letter);
      if (glyph.isPresent()) {
        return glyph;
      }
    }
    return Optional.empty();
  }

  private boolean openNext() {
    if (unopened == null) {
      unopened = source.get().iterator();
    }
    while (unopened.hasNext()) {
      Optional<Face> face = face(unopened.next());
      if (face.isPresent()) {
        faces.add(face.get());
        return true;
      }
    }
    return false;
  }

  /** Empty for a file that is damaged or has no Unicode table: the next font may do. */
  private Optional<Face> face(Path file) {
    try {
      TrueTypeFont font = name(file).endsWith("c") ? fromCollection(file) : fromFile(file);
      font.setEnableGsub(false);
      return Optional.of(new Face(font, font.getUnicodeCmapLookup()));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private TrueTypeFont fromFile(Path file) throws IOException {
    RandomAccessReadBufferedFile bytes = new RandomAccessReadBufferedFile(file);
    open.add(bytes);
    TrueTypeFont font =
        (name(file).endsWith(".otf") ? new OTFParser() : new TTFParser()).parse(bytes);
    open.add(font);
    return font;
  }

  /** Noto's collection starts with the Japanese letter forms, so its regional face is named. */
  private TrueTypeFont fromCollection(Path file) throws IOException {
    List<String> names = new ArrayList<>();
    TrueTypeCollection.processAllFontHeaders(file.toFile(), header -> names.add(header.getName()));
    String regional = "NotoSansCJK" + region(Locale.getDefault()) + "-Regular";
    TrueTypeCollection collection = new TrueTypeCollection(file.toFile());
    open.add(collection);
    return collection.getFontByName(names.contains(regional) ? regional : names.get(0));
  }

  private static String region(Locale locale) {
    return switch (locale.getCountry()) {
      case "JP" -> "jp";
      case "KR" -> "kr";
      case "TW", "HK" -> "tc";
      default -> "sc";
    };
  }

  /** Empty too where the font has only a bitmap for the letter, as colour emoji fonts do. */
  private static Optional<Glyph> glyph(Face face, int letter) {
    int id = face.letters().getGlyphId(letter);
    if (id == 0) {
      return Optional.empty();
    }
    try {
      GeneralPath outline = new GeneralPath(outline(face.font(), id));
      float scale = 1000f / face.font().getUnitsPerEm();
      outline.transform(AffineTransform.getScaleInstance(scale, scale));
      return outline.getBounds2D().isEmpty() && !Character.isSpaceChar(letter)
          ? Optional.empty()
          : Optional.of(new Glyph(outline, face.font().getAdvanceWidth(id) * scale));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private static GeneralPath outline(TrueTypeFont font, int id) throws IOException {
    if (font instanceof OpenTypeFont openType && openType.isPostScript()) {
      return openType.getCFF().getFont().getType2CharString(id).getPath();
    }
    GlyphData glyph = font.getGlyph().getGlyph(id);
    return glyph == null ? new GeneralPath() : glyph.getPath();
  }

  @Override
  public void close() throws IOException {
    for (Closeable file : open) {
      file.close();
    }
  }
}
