package org.dropline.report.document;

import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

  /** An open font. FontBox holds the whole file in memory. */
  private record Face(TrueTypeFont font, Closeable file) {}

  private final Supplier<List<Path>> source;
  private final Map<Path, CmapLookup> coverage = new HashMap<>();
  private final Map<Path, Face> inUse = new HashMap<>();
  private @Nullable List<Path> files;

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
    if (files == null) {
      files = source.get();
    }
    for (Path file : files) {
      CmapLookup letters = coverage.get(file);
      if (letters == null || letters.getGlyphId(letter) != 0) {
        Optional<Glyph> glyph = lookIn(file, letter);
        if (glyph.isPresent()) {
          return glyph;
        }
      }
    }
    return Optional.empty();
  }

  /** Keeps a font open only if it has the letter, or a search of every font would fill the heap. */
  private Optional<Glyph> lookIn(Path file, int letter) {
    try {
      Face face = inUse.get(file);
      if (face == null) {
        face = name(file).endsWith("c") ? fromCollection(file) : fromFile(file);
        inUse.put(file, face);
        face.font().setEnableGsub(false);
      }
      CmapLookup letters = face.font().getUnicodeCmapLookup();
      coverage.put(file, letters);
      int id = letters.getGlyphId(letter);
      if (id != 0) {
        return glyph(face.font(), id, letter);
      }
      inUse.remove(file);
      face.file().close();
    } catch (IOException | RuntimeException unusable) {
      // It is damaged, or has no Unicode table or no outlines. The next font may do.
      files = Objects.requireNonNull(files).stream().filter(other -> !other.equals(file)).toList();
    }
    return Optional.empty();
  }

  private static Face fromFile(Path file) throws IOException {
    try (RandomAccessReadBufferedFile bytes = new RandomAccessReadBufferedFile(file)) {
      TrueTypeFont font =
          (name(file).endsWith(".otf") ? new OTFParser() : new TTFParser()).parse(bytes);
      return new Face(font, font);
    }
  }

  /** Noto's collection starts with the Japanese letter forms, so its regional face is named. */
  private static Face fromCollection(Path file) throws IOException {
    List<String> names = new ArrayList<>();
    TrueTypeCollection.processAllFontHeaders(file.toFile(), header -> names.add(header.getName()));
    String regional = "NotoSansCJK" + region(Locale.getDefault()) + "-Regular";
    TrueTypeCollection collection = new TrueTypeCollection(file.toFile());
    return new Face(
        collection.getFontByName(names.contains(regional) ? regional : names.get(0)), collection);
  }

  private static String region(Locale locale) {
    return switch (locale.getCountry()) {
      case "JP" -> "jp";
      case "KR" -> "kr";
      case "TW", "HK" -> "tc";
      default -> "sc";
    };
  }

  /** Empty where the font has only a bitmap for the letter, as colour emoji fonts do. */
  private static Optional<Glyph> glyph(TrueTypeFont font, int id, int letter) throws IOException {
    GeneralPath outline = new GeneralPath(outline(font, id));
    float scale = 1000f / font.getUnitsPerEm();
    outline.transform(AffineTransform.getScaleInstance(scale, scale));
    return outline.getBounds2D().isEmpty() && !Character.isSpaceChar(letter)
        ? Optional.empty()
        : Optional.of(new Glyph(outline, font.getAdvanceWidth(id) * scale));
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
    for (Face face : inUse.values()) {
      face.file().close();
    }
  }
}
