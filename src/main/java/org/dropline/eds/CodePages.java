package org.dropline.eds;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells Chinese and Japanese code pages from each other and from Western text. */
final class CodePages {
  private static final int SAMPLE_BYTES = 32_768;
  private static final Pattern KANA_WORD = Pattern.compile("[ｦ-ﾟ]{4}");

  private CodePages() {}

  /** Takes the {@link #foreignLines} of a file. Empty means Western. */
  static Optional<Charset> guess(byte[] sample) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String detected = Objects.requireNonNullElse(detector.getDetectedCharset(), "");
    // An EDS file may hold only a few foreign words, too few for the detector's statistics. So each
    // candidate must also give text that looks like its language; the detector breaks ties.
    List<String> candidates =
        detected.equals("SHIFT_JIS") ? List.of("Shift_JIS", "GBK") : List.of("GBK", "Shift_JIS");
    return candidates.stream()
        .filter(name -> plausible(sample, name))
        .findFirst()
        .or(() -> Optional.of("Shift_JIS").filter(name -> narrowKana(sample)))
        .map(EdsText::charsetNamed);
  }

  /** The lines that are not plain ASCII. */
  static byte[] foreignLines(byte[] bytes) {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    int at = 0;
    while (at < bytes.length) {
      if (bytes[at++] < 0) {
        int start = at - 1;
        while (start > 0 && !endsLine(bytes[start - 1])) {
          start--;
        }
        while (at < bytes.length && !endsLine(bytes[at])) {
          at++;
        }
        if (lines.size() + at - start < SAMPLE_BYTES) {
          lines.write(bytes, start, at - start);
          lines.write('\n');
        }
      }
    }
    return lines.toByteArray();
  }

  private static boolean endsLine(byte letter) {
    return letter == '\n' || letter == '\r';
  }

  /**
   * Real text is runs of the language's common characters. Western text misread gives lone ones
   * inside Latin words, and the other language gives rare ones or half-width kana.
   */
  private static boolean plausible(byte[] sample, String name) {
    Charset charset = EdsText.charsetNamed(name);
    if (!EdsText.decodes(sample, charset)) {
      return false;
    }
    String text = new String(sample, charset);
    CharsetEncoder common =
        Charset.forName(name.equals("GBK") ? "GB2312" : "x-JIS0208").newEncoder();
    int foreign = 0;
    int inRuns = 0;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter >= 0x80) {
        foreign++;
        boolean run = wide(text, at - 1) || wide(text, at + 1);
        inRuns += run && wide(text, at) && common.canEncode(letter) ? 1 : 0;
      }
    }
    return 2 * inRuns > foreign;
  }

  /** Older Japanese EDS files spell names in half-width kana, one byte each. */
  private static boolean narrowKana(byte[] sample) {
    Charset japanese = EdsText.charsetNamed("Shift_JIS");
    return EdsText.decodes(sample, japanese)
        && KANA_WORD.matcher(new String(sample, japanese)).find();
  }

  private static boolean wide(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= 0x3000;
  }
}
