package org.dropline.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.CRC32;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFolder;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A catalog whose files are damaged or cannot be written. */
class CatalogDamageTest {
  private final DataSheet sheet = EdsReader.parse(SampleSheets.DRIVE);
  private final Station slave = Station.of(Device.of(sheet));
  @TempDir Path home;

  private Catalog open() {
    return Catalog.open(new UserFolder(home));
  }

  private Path stored(String name) {
    return home.resolve("catalog").resolve(name);
  }

  /** Neither read, replaced nor deleted, by any user. */
  private static void block(Path file) throws IOException {
    Files.deleteIfExists(file);
    Files.createDirectories(file.resolve("inside"));
  }

  @Test
  void aTextOfAnyLengthLeavesTheCatalogUsable() {
    String description = "温".repeat(30_000);
    for (String field :
        List.of(
            "Sample drive",
            "Conveyor drive",
            "Sample Motion",
            "CD-100",
            "1.04",
            "8-03-2004",
            "0X0001")) {
      CatalogEntry added = open().add(EdsReader.parse(SampleSheets.drive(field, description)));
      assertThat(open().resolve(added.id()).sheet()).isEqualTo(added.sheet());
    }
  }

  @Test
  void anIndexThatCannotBeWrittenOrIsAnotherVersionsIsNotNeeded() throws IOException {
    open().add(sheet);
    byte[] index = Files.readAllBytes(stored("index.bin"));
    byte[] other = index.clone();
    other[2] = 'X';
    CRC32 sum = new CRC32();
    sum.update(other, 0, other.length - 4);
    ByteBuffer.wrap(other).putInt(other.length - 4, (int) sum.getValue());
    for (byte[] unusable : List.of(other, new byte[2])) {
      Files.write(stored("index.bin"), unusable);
      open();
      assertThat(stored("index.bin")).hasBinaryContent(index);
    }
    block(stored("index.bin"));
    assertThat(open().sheet("CD-100")).isEqualTo(sheet);
  }

  @Test
  void aFileThatIsNoEdsFileHidesNoOtherAndIsKept() throws IOException {
    open().add(sheet);
    Path zeros = Files.write(stored("sheets/0123456789ab.eds"), new byte[512]);
    block(stored("sheets/ba9876543210.eds"));
    assertThat(open().entries()).hasSize(Library.all().size() + 1);
    assertThat(zeros).hasSize(512);
  }

  @Test
  void anAdditionOrARemovalThatFailsSaysSo() throws IOException {
    Files.createDirectories(stored(""));
    Files.writeString(stored("sheets"), "in the way");
    assertThatThrownBy(() -> open().add(sheet))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Cannot create", "sheets", "is a file");
    Files.delete(stored("sheets"));

    Catalog catalog = open();
    CatalogEntry entry = catalog.add(sheet);
    block(stored("sheets/" + entry.id() + ".eds"));
    assertThatThrownBy(() -> catalog.remove(entry)).hasMessageContaining("Cannot remove");
    assertThat(catalog.find(entry.id())).isPresent();
  }

  @Test
  void aTemplateNeedsANameAndFollowsItsFile() throws IOException {
    Catalog catalog = open();
    for (String name : List.of(" ", "n".repeat(81))) {
      assertThatThrownBy(() -> catalog.saveTemplate(name, slave)).hasMessageContaining("1 to 80");
    }
    String id = catalog.saveTemplate("Slow", slave).id();
    Path file = stored("templates/" + id + ".json");
    open().saveTemplate("SLOW", slave);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
    catalog.refresh();
    assertThat(catalog.resolve(id).name()).isEqualTo("SLOW");

    String fast = catalog.saveTemplate("Fast", slave).id();
    Files.writeString(file, "{\"slaves\": [");
    assertThatThrownBy(() -> catalog.template(id))
        .hasMessageContainingAll("damaged or missing", "Save the template again");
    assertThat(open().template(fast)).isPresent();
    catalog.remove(catalog.resolve(id));
    assertThat(file).doesNotExist();
    assertThatThrownBy(() -> catalog.resolve(" ")).hasMessageContaining("has no device");
  }
}
