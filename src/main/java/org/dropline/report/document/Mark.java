package org.dropline.report.document;

/** One shape of a picture. Colours are 0xRRGGBB. */
public sealed interface Mark {
  int INK = 0x1f2328;
  int MUTED = 0x59636e;
  int RULE = 0xc8cfd6;
  int SHADE = 0xeef1f4;
  int PAPER = 0xffffff;
  int ACCENT = 0x0b5cad;
  int ALARM = 0xb3261e;

  /** A straight line. */
  record Stroke(double x1, double y1, double x2, double y2, double width, int color, boolean dashed)
      implements Mark {
    public static Stroke solid(
        double x1, double y1, double x2, double y2, double width, int color) {
      return new Stroke(x1, y1, x2, y2, width, color, false);
    }
  }

  /** A filled rectangle with a thin edge. */
  record Box(double x, double y, double width, double height, int fill, int edge) implements Mark {}

  /** One line of text whose baseline is at {@code y}. */
  record Caption(double x, double y, String text, double size, Anchor anchor, int color)
      implements Mark {
    /** Shortens the text to about {@code width}, in whichever sans-serif font shows it. */
    public Caption fitted(double width) {
      String line = PlainText.oneLine(text);
      double used = 0;
      int cut = 0;
      for (int at = 0; at < line.length(); at = line.offsetByCodePoints(at, 1)) {
        if (used + size <= width) {
          cut = at;
        }
        used += size * ems(line.codePointAt(at));
      }
      return new Caption(
          x, y, used <= width ? line : line.substring(0, cut) + "…", size, anchor, color);
    }

    /** The width that {@link #fitted} reckons with. */
    public double width() {
      return text.codePoints().mapToDouble(Caption::ems).sum() * size;
    }

    private static double ems(int letter) {
      if (letter >= 0x1100 || "MWmw@%".indexOf(letter) >= 0) {
        return 1;
      }
      if (" iljtfrI.,:/()-".indexOf(letter) >= 0) {
        return 0.33;
      }
      return Character.isUpperCase(letter) ? 0.72 : 0.56;
    }
  }

  /** Which point of a caption lies at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }
}
