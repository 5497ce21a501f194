package org.dropline.report.document;

import java.text.Normalizer;

/** Makes users' text fit to be shown. */
final class PlainText {
  private PlainText() {}

  /** Joins letters with their accents, and turns control codes other than line ends into spaces. */
  static String of(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFC)
        .codePoints()
        .map(letter -> Character.isISOControl(letter) && letter != '\n' ? ' ' : letter)
        .map(letter -> Character.getType(letter) == Character.SURROGATE ? 0xFFFD : letter)
        .forEach(clean::appendCodePoint);
    return clean.toString();
  }

  static String oneLine(String text) {
    return of(text).replace('\n', ' ');
  }
}
