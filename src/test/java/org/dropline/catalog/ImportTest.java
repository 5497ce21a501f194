package org.dropline.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.catalog.Verdict.Outcome.ADDED;
import static org.dropline.catalog.Verdict.Outcome.REJECTED;
import static org.dropline.catalog.Verdict.Outcome.SKIPPED;
import static org.dropline.catalog.Verdict.Outcome.UNCHANGED;
import static org.dropline.testing.SampleSheets.DRIVE;
import static org.dropline.testing.SampleSheets.drive;
import static org.dropline.testing.SampleSheets.icon;
import static org.dropline.testing.SampleSheets.numbered;
import static org.dropline.testing.SampleSheets.zip;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.support.CancelledException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private static final int DIRECTORY_CRC = 16;
  private static final int DIRECTORY_PACKED_SIZE = 20;
  private static final int DIRECTORY_SIZE = 24;
  private static final int END_COUNT = 10;
  private static final int END_DIRECTORY_SIZE = 12;

  @TempDir Path temp;
  private Catalog catalog;

  @BeforeEach
  void open() {
    catalog = Catalog.open(new UserFolder(temp.resolve("home")));
  }

  private Path write(String name, Object content) throws IOException {
    Path file = temp.resolve(name);
    Files.createDirectories(file.getParent());
    return content instanceof byte[] bytes
        ? Files.write(file, bytes)
        : Files.writeString(file, (String) content);
  }

  private List<Verdict> take(Path... paths) {
    return catalog.importAll(List.of(paths), file -> null, Progress.NONE);
  }

  private void assertRejected(Path file, String words) {
    assertThat(take(file))
        .singleElement()
        .satisfies(
            verdict -> {
              assertThat(verdict.outcome()).isEqualTo(REJECTED);
              assertThat(verdict.reason()).contains(words);
            });
  }

  /** A zip of the drive, with one field of its directory entry falsified. */
  private static byte[] lying(int field, int value) {
    byte[] bytes = zip("a.eds", DRIVE);
    int entry = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + field, value);
    return bytes;
  }

  private Map<Path, Long> stored() throws IOException {
    try (Stream<Path> files = Files.walk(temp.resolve("home"))) {
      return files.collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
  }

  @Test
  void everyFileOfFoldersAndNestedZipsGetsAVerdictAndTwiceChangesNothing() throws IOException {
    write("in/A.EDS", numbered(1, 5));
    write("in/b.txt", numbered(2, 5).getBytes(StandardCharsets.UTF_16));
    write("in/c.eds", "<html>Not found</html>");
    write("in/d.pdf", "%PDF-1.4");
    write(
        "in/sub/e.zip", zip("__MACOSX/._x.eds", "fork", "inner.zip", zip("x.eds", numbered(3, 5))));
    assertThat(take(temp.resolve("in")))
        .extracting(Verdict::outcome)
        .containsExactly(ADDED, ADDED, REJECTED, SKIPPED, SKIPPED, ADDED);
    Map<Path, Long> before = stored();
    List<Verdict> again = take(temp.resolve("in"));
    assertThat(Verdict.tally(again)).isEqualTo("3 unchanged, 1 rejected, 2 skipped.");
    assertThat(again.get(5).file()).endsWith("e.zip!/inner.zip!/x.eds");
    assertThat(stored()).isEqualTo(before);
  }

  @Test
  void whatHoldsNoSheetIsRejectedWithItsReason() throws IOException {
    assertRejected(temp.resolve("gone.eds"), "does not exist");
    assertRejected(Files.createDirectory(temp.resolve("empty")), "no EDS file in it");
    assertRejected(write("cut.zip", Arrays.copyOf(zip("a.eds", DRIVE), 200)), "zip is damaged");
    assertRejected(write("short.zip", lying(DIRECTORY_PACKED_SIZE, 20)), "zip is damaged");
    assertRejected(write("crc.zip", lying(DIRECTORY_CRC, 1)), "checksum");
    assertRejected(
        write("ip.eds", DRIVE + "[Device Classification] Class1 = EtherNetIP;"), "EtherNet/IP");
  }

  @Test
  void limitsRefuseBeforeAnythingIsUnpacked() throws IOException {
    Path big = write("big.eds", DRIVE);
    try (RandomAccessFile file = new RandomAccessFile(big.toFile(), "rw")) {
      file.setLength(EdsReader.MAX_BYTES + 1L);
    }
    assertRejected(big, "8 MB");
    assertRejected(write("bomb.zip", lying(DIRECTORY_SIZE, Integer.MAX_VALUE)), "1 GB");
    assertRejected(write("liar.zip", lying(DIRECTORY_SIZE, 10)), "larger than the zip says");
    byte[] nested = zip("a.eds", DRIVE);
    for (int depth = 1; depth < Archive.DEEPEST; depth++) {
      nested = zip("z.zip", nested);
    }
    assertRejected(write("deep.zip", zip("z.zip", nested)), "limit of 4 zips");
    assertThat(take(write("four.zip", nested))).extracting(Verdict::outcome).containsExactly(ADDED);
  }

  @Test
  void anIconIsTakenOnlyFromTheSheetsOwnFolder() throws IOException {
    write("outside.ico", icon());
    write("in/DRIVE.ICO", icon());
    take(
        write("in/a.eds", numbered(1, 5)),
        write("in/b.eds", numbered(2, 5).replace("drive.ico", "../outside.ico")),
        write(
            "c.zip",
            zip(
                "../../x/c.eds",
                numbered(3, 5),
                "../../x/Drive.ico",
                icon(),
                "y/d.eds",
                numbered(4, 5))));
    assertThat(
            Stream.of("CD-1", "CD-2", "CD-3", "CD-4")
                .map(name -> catalog.icon(catalog.resolve(name)).isPresent()))
        .containsExactly(true, false, true, false);
    assertThat(stored().keySet())
        .allMatch(file -> file.getFileName().toString().matches("[0-9a-f]{12}\\....|[a-z.]+"));
  }

  @Test
  void aChosenEncodingReplacesTheGuessAndStays() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = write("a.eds", drive("Conveyor drive", "Привод 1").getBytes(cyrillic));
    assertThat(take(file).get(0).guessedEncoding()).isNotEmpty();
    catalog.importAll(List.of(file), name -> cyrillic, Progress.NONE);
    assertThat(take(file)).extracting(Verdict::outcome).containsExactly(UNCHANGED);
    assertThat(catalog.resolve("CD-100").name()).isEqualTo("Привод 1");
  }

  @Test
  void cancelKeepsWhatWasImported() throws IOException {
    Path file = write("all.zip", zip("1.eds", numbered(1, 5), "2.eds", numbered(2, 5)));
    Progress afterOne =
        new Progress() {
          private boolean advanced;

          @Override
          public void advance(long done, long total) {
            advanced = true;
          }

          @Override
          public boolean cancelled() {
            return advanced;
          }
        };
    assertThatThrownBy(() -> catalog.importAll(List.of(file), name -> null, afterOne))
        .isInstanceOf(CancelledException.class);
    assertThat(catalog.search("maker")).hasSize(1);
  }

  @Test
  void theSameEncodingCanBeChosenTwice() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path guessed = write("a.eds", drive("Conveyor drive", "Привод 1").getBytes(cyrillic));
    List<Path> files = List.of(guessed, write("b.eds", numbered(2, 5)));
    catalog.importAll(files, name -> cyrillic, Progress.NONE);
    assertThat(catalog.importAll(files, name -> cyrillic, Progress.NONE))
        .extracting(Verdict::outcome)
        .containsExactly(UNCHANGED, UNCHANGED);
    assertThat(catalog.resolve("CD-100").name()).isEqualTo("Привод 1");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLinkThatLoopsIsPassedOverAndADeviceIsNamedButNotRead() throws IOException {
    Path in = write("in/a.eds", DRIVE).getParent();
    Files.createSymbolicLink(in.resolve("again"), in);
    Files.createSymbolicLink(in.resolve("zero.eds"), Path.of("/dev/zero"));
    assertThat(take(in)).extracting(Verdict::outcome).containsExactlyInAnyOrder(ADDED, SKIPPED);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void filesThatVanishDuringTheImportAreRejected() throws IOException {
    List<Path> files = List.of(write("in/a.eds", DRIVE), write("in/b.eds", DRIVE));
    Progress pullsTheStick =
        new Progress() {
          @Override
          public boolean cancelled() {
            files.forEach(file -> file.toFile().delete());
            return false;
          }
        };
    assertThat(catalog.importAll(List.of(temp.resolve("in")), name -> null, pullsTheStick))
        .hasSize(2)
        .allMatch(it -> it.outcome() == REJECTED && it.reason().contains("does not exist"));
  }

  @Test
  void documentsFoldersAndDamagedZipsInAZipHoldUpNoEdsFile() throws IOException {
    byte[] cut = Arrays.copyOf(zip("a.eds", DRIVE), 200);
    Path file =
        write(
            "all.zip",
            zip(
                "a/",
                "",
                "a/cut.dat",
                cut,
                "a/cut.zip",
                cut,
                "a/drive.eds",
                DRIVE,
                "a/huge.dat",
                lying(DIRECTORY_SIZE, Integer.MAX_VALUE),
                "a/manual.docx",
                zip("x.eds", numbered(3, 5)),
                "a/notes.txt",
                "PKG list",
                "a/parts.txt",
                "Parts"));
    assertThat(take(file))
        .extracting(Verdict::outcome)
        .containsExactly(SKIPPED, REJECTED, ADDED, REJECTED, SKIPPED, SKIPPED, SKIPPED);
    assertThat(catalog.search("maker")).isEmpty();
  }

  @Test
  void tooManyFilesAreRefusedInOneZipAndAcrossNestedOnes() throws IOException {
    for (int field : List.of(END_COUNT, END_DIRECTORY_SIZE + 2)) {
      byte[] bytes = zip("a.eds", DRIVE);
      ByteBuffer.wrap(bytes).putShort(bytes.length - 22 + field, (short) 0xF0F0);
      assertRejected(write("many.zip", bytes), "50,000 files");
    }
    Object[] full =
        IntStream.range(0, Archive.MAX_FILES)
            .boxed()
            .flatMap(number -> Stream.of(number.toString(), ""))
            .toArray();
    assertRejected(write("outer.zip", zip("inner.zip", zip(full))), "50,000 files");
  }

  @Test
  void anIconThatIsDamagedOrNoIconCostsOnlyThePicture() throws IOException {
    byte[] wrongSum = zip("drive.ico", icon(), "a.eds", numbered(1, 5));
    int entry = new String(wrongSum, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    wrongSum[entry + DIRECTORY_CRC] ^= 1;
    String embedded =
        "IconContents = \"" + Base64.getEncoder().encodeToString(icon()) + "\"; Icon =";
    String huge = "IconContents = \"AAAB" + "A".repeat(1_500_000) + "\"; NoIcon =";
    Path[] files = {
      write("5.eds", numbered(5, 5).replace("Icon =", huge)),
      write("1.zip", wrongSum),
      write("2.zip", zip("drive.ico", "<html>", "a.eds", numbered(2, 5))),
      write("3.zip", zip("drive.ico", "", "a.eds", numbered(3, 5))),
      write("4.zip", zip("drive.ico", "", "a.eds", numbered(4, 5).replace("Icon =", embedded)))
    };
    take(files);
    take(files);
    assertThat(
            Stream.of("CD-1", "CD-2", "CD-3", "CD-4", "CD-5")
                .map(name -> catalog.icon(catalog.resolve(name)).isPresent()))
        .containsExactly(false, false, false, true, false);
  }

  @Test
  void anEdsFileThatComesWithDroplineIsNotStoredAgain() throws IOException {
    assertThat(take(write("own.eds", Library.named("OCS100").text())))
        .extracting(Verdict::outcome)
        .containsExactly(UNCHANGED);
    assertThat(temp.resolve("home")).doesNotExist();
  }

  @Test
  void aZipWithDamagedTextInItsDirectoryIsRejected() throws IOException {
    byte[] bytes = zip("a.eds-", DRIVE);
    int entry = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    // The name's last byte becomes a comment that is not UTF-8.
    bytes[entry + 28] = 5;
    bytes[entry + 32] = 1;
    bytes[entry + 46 + 5] = (byte) 0xFF;
    assertRejected(write("text.zip", bytes), "damaged");
  }

  @Test
  void aTextThatBeginsLikeAZipIsReadAsText() throws IOException {
    assertThat(take(write("pk.eds", "PK\3\n" + DRIVE), write("pkg.eds", "PKG\n" + numbered(2, 5))))
        .extracting(Verdict::outcome)
        .containsExactly(ADDED, ADDED);
  }

  @Test
  void aZip64SizeThatIsNegativeIsRejected() throws IOException {
    byte[] plain = lying(DIRECTORY_SIZE, -1);
    String text = new String(plain, StandardCharsets.ISO_8859_1);
    int entry = text.indexOf("PK\1\2");
    int extraAt = text.indexOf("a.eds", entry) + 5;
    ByteBuffer zip = ByteBuffer.allocate(plain.length + 12).order(ByteOrder.LITTLE_ENDIAN);
    zip.put(plain, 0, extraAt).putShort((short) 1).putShort((short) 8).putLong(-2);
    zip.put(plain, extraAt, plain.length - extraAt);
    zip.putShort(entry + 30, (short) (zip.getShort(entry + 30) + 12));
    int directorySize = text.indexOf("PK\5\6") + 12 + END_DIRECTORY_SIZE;
    zip.putInt(directorySize, zip.getInt(directorySize) + 12);
    // Newer Java versions refuse the zip before Dropline sees the size.
    assertRejected(write("negative.zip", zip.array()), "zip");
  }
}
