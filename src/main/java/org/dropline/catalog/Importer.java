package org.dropline.catalog;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.dropline.catalog.Verdict.Outcome;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.eds.Library;
import org.dropline.support.BadInputException;
import org.dropline.support.Progress;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** One import: walks files, folders and zips, and holds one EDS file in memory at a time. */
final class Importer {
  private static final int HEAD_BYTES = 64 * 1024;
  private static final int MAX_ICON_BYTES = 1024 * 1024;
  private static final Pattern HEADING =
      Pattern.compile("\\[\\s*(file|device)\\s*]", Pattern.CASE_INSENSITIVE);
  private static final Pattern CLAIMS_TO_BE_SHEET = Pattern.compile("(?!\\._).*\\.(eds|gsd|zip)");
  private static final Pattern ZIPPED_DOCUMENT = Pattern.compile(".*\\.(docx|xlsx|pptx|od.|jar)");

  private final SheetStore store;
  private final Function<String, @Nullable Charset> encodings;
  private final Progress progress;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final Map<Path, Map<String, Path>> listings = new HashMap<>();
  private long done;
  private long total;

  Importer(SheetStore store, Function<String, @Nullable Charset> encodings, Progress progress) {
    this.store = store;
    this.encodings = encodings;
    this.progress = progress;
  }

  List<Verdict> run(List<Path> paths) {
    progress.step("Importing EDS files");
    total = paths.size();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        int first = verdicts.size();
        List<Source> files = filesUnder(path);
        total += files.size() - 1;
        files.forEach(file -> take(file, false, 0, new Archive.Allowance()));
        rejectIfEmpty(path.toString(), first);
      } else {
        take(new DiskSource(path, listings), true, 0, new Archive.Allowance());
      }
    }
    return verdicts;
  }

  private List<Source> filesUnder(Path folder) {
    List<Source> files = new ArrayList<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            progress.throwIfCancelled();
            if (attributes.isOther()) {
              refuse(file.toString(), false, "This is not an ordinary file, so it was not read.");
            } else {
              files.add(new DiskSource(file, listings));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException)) {
              refuse(file.toString(), true, reason(failure));
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      refuse(folder.toString(), true, reason(e));
    }
    files.sort(Comparator.comparing(Source::name));
    return files;
  }

  private void take(Source source, boolean named, int depth, Archive.Allowance allowance) {
    progress.throwIfCancelled();
    String baseName = Source.baseName(source.name());
    boolean claimed = named || CLAIMS_TO_BE_SHEET.matcher(baseName).matches();
    try {
      byte[] head = source.head(HEAD_BYTES);
      if (Archive.startsLikeZip(head) && !ZIPPED_DOCUMENT.matcher(baseName).matches()) {
        int first = verdicts.size();
        unzip(source, depth + 1, allowance);
        if (named) {
          rejectIfEmpty(source.name(), first);
        }
      } else if (claimed || hasHeading(head)) {
        read(source, claimed);
      } else {
        refuse(
            source.name(),
            false,
            baseName.toLowerCase(Locale.ROOT).endsWith(".ico")
                ? "This is an icon. It is imported with the EDS files that name it."
                : "This is not an EDS file.");
      }
    } catch (IOException e) {
      refuse(source.name(), claimed || e instanceof Archive.OverLimit, reason(e));
    }
    progress.advance(++done, total);
  }

  /** Zero bytes are dropped so that UTF-16 is recognized too. */
  private static boolean hasHeading(byte[] head) {
    return HEADING.matcher(new String(head, StandardCharsets.ISO_8859_1).replace("\0", "")).find();
  }

  private void unzip(Source source, int depth, Archive.Allowance allowance) throws IOException {
    if (depth > Archive.DEEPEST) {
      throw new Archive.OverLimit("is deeper than the limit of " + Archive.DEEPEST + " zips");
    }
    try (Archive archive = Archive.open(source)) {
      List<Source> files = archive.files(allowance);
      total += files.size();
      files.forEach(file -> take(file, false, depth, allowance));
    }
  }

  private void read(Source source, boolean claimed) throws IOException {
    byte[] bytes = source.read(EdsReader.MAX_BYTES).orElse(null);
    if (bytes == null) {
      refuse(
          source.name(),
          claimed,
          "The file is over the limit of 8 MB. Check that it is the right file.");
      return;
    }
    EdsText text = EdsText.decode(bytes, encodings.apply(source.name()));
    DataSheet sheet;
    try {
      sheet = EdsReader.parse(text.text());
    } catch (BadInputException e) {
      refuse(source.name(), claimed, e.getMessage());
      return;
    }
    if (sheet.deviceNet()) {
      keep(source, bytes, text, sheet);
    } else {
      refuse(source.name(), true, sheet.otherNetwork());
    }
  }

  /**
   * One file is one entry whatever its code page: the user's choice replaces a guess, and a later
   * guess does not undo that choice.
   */
  private void keep(Source source, byte[] bytes, EdsText text, DataSheet sheet) {
    DataSheet kept = text.guessed() ? store.chosenReading(sheet.id()).orElse(sheet) : sheet;
    boolean added = !Library.all().contains(kept) && store.put(kept, icon(source, kept));
    if (encodings.apply(source.name()) != null) {
      EdsText detected = EdsText.decode(bytes, null);
      if (detected.guessed()) {
        store.chooseReading(detected.id(), sheet.id());
      }
    }
    verdicts.add(
        new Verdict(
            source.name(),
            added ? Outcome.ADDED : Outcome.UNCHANGED,
            SheetSummary.of(kept),
            text.guessed() && kept.equals(sheet) ? text.encoding() : "",
            ""));
  }

  private static Optional<byte[]> icon(Source source, DataSheet sheet) {
    Optional<byte[]> embedded = sheet.embeddedIcon().filter(Importer::isIcon);
    Optional<Source> beside =
        sheet.iconName().isEmpty() ? Optional.empty() : source.sibling(sheet.iconName());
    try {
      return embedded.isPresent() || beside.isEmpty()
          ? embedded
          : beside.get().read(MAX_ICON_BYTES).filter(Importer::isIcon);
    } catch (IOException e) {
      // The device type's own picture stands in.
      return Optional.empty();
    }
  }

  private static boolean isIcon(byte[] bytes) {
    return bytes.length > 4
        && bytes.length <= MAX_ICON_BYTES
        && ByteBuffer.wrap(bytes).getInt() == 0x0100;
  }

  private void rejectIfEmpty(String name, int first) {
    if (verdicts.subList(first, verdicts.size()).stream()
        .allMatch(verdict -> verdict.outcome() == Outcome.SKIPPED)) {
      refuse(name, true, "There is no EDS file in it. Check that it is the right one.");
    }
  }

  private void refuse(String name, boolean claimed, String reason) {
    verdicts.add(new Verdict(name, claimed ? Outcome.REJECTED : Outcome.SKIPPED, null, "", reason));
  }

  private static String reason(IOException failure) {
    if (failure instanceof Archive.OverLimit) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof ZipException || failure instanceof EOFException) {
      return "The zip is damaged, has a password or uses a rare method ("
          + failure.getMessage()
          + "). Unpack it with another program, or download it again.";
    }
    return "It cannot be read: " + UserFiles.reason(failure);
  }
}
