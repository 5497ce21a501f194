package org.dropline.eds;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.dropline.eds.syntax.EdsParser;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Warnings;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** Reads EDS files. What can be read is read; only a file that describes no device is refused. */
public final class EdsReader {
  public static final int MAX_BYTES = 8 * 1024 * 1024;

  private EdsReader() {}

  public static DataSheet read(Path file) {
    return parse(file.toString(), decode(file, null));
  }

  /** A file's text, in the given encoding or the detected one. */
  public static EdsText decode(Path file, @Nullable Charset encoding) {
    return EdsText.decode(UserFiles.read(file, MAX_BYTES), encoding);
  }

  /** Like {@link #parse(String)}, with the name of the source in any refusal. */
  public static DataSheet parse(String source, EdsText text) {
    try {
      return parse(text.text());
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }

  public static DataSheet parse(String source) {
    Optional<String> foreign = ForeignFiles.byStart(source);
    if (foreign.isPresent()) {
      throw new BadInputException(foreign.get());
    }
    String text = EdsText.normalize(source);
    Warnings warnings = new Warnings();
    Map<String, EdsSection> sections = EdsParser.parse(text, warnings);
    if (!sections.containsKey("device")) {
      throw new BadInputException(ForeignFiles.withoutDevice(text, sections.keySet()));
    }
    int unreadable = text.indexOf(EdsText.UNREADABLE);
    if (unreadable >= 0) {
      warnings.add(
          (int) text.substring(0, unreadable + 1).lines().count(),
          "A character here is not valid in the file's encoding. If names look wrong, choose"
              + " another encoding.");
    }
    return new DataSheet(text, name -> sections.getOrDefault(name, EdsSection.ABSENT), warnings);
  }
}
