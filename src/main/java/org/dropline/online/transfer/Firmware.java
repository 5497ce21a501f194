package org.dropline.online.transfer;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dropline.init.InitFile;
import org.dropline.module.ModuleMemory;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFiles;

/** A firmware image. Its contents are the vendor's matter; Dropline only knows what is not one. */
public final class Firmware {
  private static final Pattern PROJECT = Pattern.compile("\\s*\\{\\s*[\"}]");
  private static final Pattern OTHER_KINDS =
      Pattern.compile("(?s).*\\.(csv|eds|html?|log|pcap|pcapng|pdf|zip)");
  private static final int SNIFFED = 512;

  private final String name;
  private final byte[] image;

  private Firmware(String name, byte[] image) {
    this.name = name;
    this.image = image;
  }

  public static Firmware read(Path file) {
    byte[] image = UserFiles.read(file, ModuleMemory.MAX_FIRMWARE_BYTES);
    String name = String.valueOf(file.getFileName());
    String lowerName = name.toLowerCase(Locale.ROOT);
    if (InitFile.looksLike(image) || lowerName.endsWith(".init")) {
      throw notFirmware(file, "an INIT file");
    }
    if (looksLikeProject(image) || ProjectFile.namedProject(name)) {
      throw notFirmware(file, "a project");
    }
    if (OTHER_KINDS.matcher(lowerName).matches()) {
      throw notFirmware(file, "a document, a capture or an archive (its name shows this)");
    }
    if (image.length == 0) {
      throw new BadInputException(file + " is empty. Name the vendor's firmware file.");
    }
    return new Firmware(name, image);
  }

  /** JSON in UTF-8 or UTF-16, with or without a byte order mark. */
  private static boolean looksLikeProject(byte[] image) {
    String start =
        new String(image, 0, Math.min(image.length, SNIFFED), StandardCharsets.ISO_8859_1);
    return PROJECT.matcher(start.replaceAll("[\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]", "")).lookingAt();
  }

  private static RefusedException notFirmware(Path file, String what) {
    return new RefusedException(
        file
            + " is "
            + what
            + ", not firmware, and could leave a module unable to start. Nothing was sent. To send"
            + " a configuration, use download.");
  }

  public int size() {
    return image.length;
  }

  byte[] image() {
    return image.clone();
  }

  @Override
  public String toString() {
    return name + " (" + Numbers.count(image.length, "byte") + ")";
  }
}
