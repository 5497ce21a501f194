package org.dropline.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.testing.SampleSheets.drive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
  @TempDir Path home;

  private Catalog open() {
    return Catalog.open(new UserFolder(home));
  }

  private DataSheet add(String... pairs) {
    DataSheet sheet = EdsReader.parse(drive(pairs));
    open().add(sheet);
    return sheet;
  }

  @Test
  void anEmptyCatalogHasTheLibraryAndWritesNothing() {
    assertThat(open().entries()).hasSameSizeAs(Library.all());
    assertThat(home).isEmptyDirectory();
    assertThat(open().sheet("dns201")).isEqualTo(Library.named("IC693DNS201"));
    assertThat(open().sheet("IC300OCS250")).isEqualTo(Library.named("OCS250"));
    assertThatThrownBy(() -> open().remove(open().resolve("OCS100")))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aSheetSurvivesARestartUntilItIsRemoved() {
    DataSheet sheet = add("= 77;", "= 56535");
    assertThat(open().resolve("cd-100").sheet()).isEqualTo(SheetSummary.of(sheet));
    assertThat(open().search("DRIVE sample 56535"))
        .extracting(CatalogEntry::id)
        .containsExactly(sheet.id());
    assertThat(open().search("drive omron")).isEmpty();
    open().remove(open().resolve(sheet.id()));
    assertThat(open().find(sheet.id())).isEmpty();
  }

  @Test
  void twoFilesOfOneIdentityAreBothKeptAndToldApart() {
    DataSheet one = add();
    DataSheet other = add("Input2 = 4", "Input2 = 8");
    assertThatThrownBy(() -> open().resolve("CD-100"))
        .hasMessageContainingAll(one.id(), other.id());
    assertThat(open().sheet(other.id())).isEqualTo(other);
  }

  @Test
  void matchingPrefersTheExactRevisionThenTheSameMajor() {
    DataSheet early = add("MinRev = 09", "MinRev = 2");
    DataSheet late = add();
    add("MajRev = 01", "MajRev = 2");
    assertThat(open().match(new Identity(9001, 2, 77, 1, 2))).contains(early);
    assertThat(open().match(new Identity(9001, 2, 77, 1, 5))).contains(late);
    assertThat(open().match(new Identity(9001, 2, 77, 3, 1))).isEmpty();
    assertThat(open().match(new Identity(9001, 2, 78, 1, 2))).isEmpty();
    assertThat(open().match(new Identity(47, 12, 1388, 3, 1))).contains(Library.named("GRT1-DRT"));
    assertThat(open().match(new Identity(326, 12, 1, 1, 1))).contains(Library.named("IC693DNS201"));
  }

  @Test
  void onlyALaterSheetOfTheSameDeviceIsOfferedAsAnUpdate() throws IOException {
    DataSheet first = add();
    Files.setLastModifiedTime(
        home.resolve("catalog/sheets/" + first.id() + ".eds"), FileTime.fromMillis(5000));
    add("MajRev = 01", "MajRev = 2");
    add("Conveyor drive", "Another use of the identity");
    assertThat(open().newerThan(first)).isEmpty();
    DataSheet corrected = add("Input2 = 4", "Input2 = 8");
    assertThat(open().newerThan(first)).contains(corrected);
    assertThat(open().newerThan(corrected)).isEmpty();
    DataSheet revised = add("Revision = 1.04", "Revision = 1.10");
    assertThat(open().newerThan(first)).contains(revised);
  }

  @Test
  void aDamagedIndexIsRebuiltFromTheFiles() throws IOException {
    DataSheet sheet = add();
    Path index = home.resolve("catalog/index.bin");
    byte[] whole = Files.readAllBytes(index);
    for (int at = 0; at < whole.length; at += 9) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x41;
      Files.write(index, at % 2 == 0 ? flipped : Arrays.copyOf(whole, at));
      assertThat(open().resolve("CD-100").sheet()).isEqualTo(SheetSummary.of(sheet));
      assertThat(index).hasBinaryContent(whole);
    }
  }

  @Test
  void aDamagedSheetIsNeverUsedAndAnImportMendsIt() throws IOException {
    DataSheet sheet = add();
    Files.writeString(
        home.resolve("catalog/sheets/" + sheet.id() + ".eds"), drive("Input2 = 4", "Input2 = 5"));
    assertThatThrownBy(() -> open().sheet("CD-100"))
        .hasMessageContaining("Import its EDS file again");
    add();
    assertThat(open().sheet("CD-100")).isEqualTo(sheet);
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    add();
    Files.writeString(home.resolve("catalog/format.txt"), "2\n");
    assertThatThrownBy(this::open).hasMessageContaining("format 2");
  }

  @Test
  void copiesThatWriteAtOnceLoseNothing() {
    List<CompletableFuture<Void>> copies = new ArrayList<>();
    for (int copy = 0; copy < 3; copy++) {
      int first = 10 * copy;
      Catalog catalog = open();
      copies.add(
          CompletableFuture.runAsync(
              () ->
                  IntStream.range(first, first + 15)
                      .forEach(
                          number -> catalog.add(EdsReader.parse(SampleSheets.numbered(number, 5)))),
              work -> new Thread(work).start()));
    }
    copies.forEach(CompletableFuture::join);
    assertThat(open().search("maker")).hasSize(35);
  }

  @Test
  void aDeviceCanHaveSeveralTemplatesThatOutliveItsSheet() {
    DataSheet sheet = add();
    Project project =
        SlaveEdits.add(
                Project.of("", Cpu.CPU363)
                    .plusModule(RackModule.of(ModuleType.DNM200, new Slot(0, 2))),
                0,
                Device.of(sheet))
            .project();
    Station slave = project.station(new NodeRef(0, 0));
    open().saveTemplate("Slow", slave);
    open().saveTemplate("Slow", slave.withParameters(Map.of(1, "100")));
    open().saveTemplate("Fast", slave.withParameters(Map.of(1, "4000")));
    assertThat(open().resolve("CD-100").kind()).isEqualTo(CatalogEntry.Kind.IMPORTED);
    open().remove(open().resolve("CD-100"));
    assertThat(open().search("conveyor"))
        .extracting(CatalogEntry::name)
        .containsExactly("Fast", "Slow");
    Station slow = open().template("slow").orElseThrow();
    assertThat(slow.parameters()).isEqualTo(Map.of(1, "100"));
    assertThat(slow.connection1().input().address()).isNull();
    assertThat(open().sheet("Slow")).isEqualTo(sheet);
  }
}
