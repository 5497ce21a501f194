package org.dropline.ui.toolchest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cip.ConnectionType;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogWorkTest {
  @TempDir Path temp;
  private Desk desk;
  private CatalogWork work;

  @BeforeEach
  void sitDown() {
    desk = new Desk(temp.resolve("home"), Projects.typical());
    work = new CatalogWork(desk.workbench);
  }

  @Test
  void aTemplateIsReplacedOnlyWhenAskedAndAddsAsItWasSaved() {
    Station slave = desk.workbench.project().station(new NodeRef(0, 0));
    desk.dialogs.answer("Standard");
    work.saveTemplate(slave);
    desk.settle();
    desk.dialogs.answer("Standard").answer("Replace");
    work.saveTemplate(slave.withConnection(1, Connection.of(ConnectionType.POLLED, 12, 10)));
    desk.settle();
    assertThat(desk.dialogs.shown()).anyMatch(text -> text.contains("already has a template"));
    Catalog catalog = desk.workbench.catalog().get();
    work.place(PickedEntry.read(catalog, catalog.resolve("Standard")).payload());
    Station added =
        desk.workbench.project().station(desk.workbench.selection().lead().orElseThrow());
    assertThat(added.connection1().summary()).isEqualTo("Polled 12/10");
    assertThat(added.connection1().input().address()).isNotNull();
  }

  @Test
  void importingAgainChangesTheEncodingOfTheChosenFileAlone() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] russian = SampleSheets.drive("Conveyor drive", "Привод 1").getBytes(cyrillic);
    byte[] german =
        SampleSheets.drive("Conveyor drive", "Förderer").getBytes(StandardCharsets.ISO_8859_1);
    Path zip =
        Files.write(temp.resolve("both.zip"), SampleSheets.zip("a.eds", russian, "b.eds", german));
    work.importPaths(List.of(zip));
    desk.settle();
    work.importPaths(List.of(zip), Map.of(zip + "!/a.eds", cyrillic));
    desk.settle();
    assertThat(desk.workbench.catalog().get().search("sample"))
        .extracting(CatalogEntry::name)
        .containsExactly("Förderer", "Привод 1");
  }

  @Test
  void aDamagedTemplateIsNamedInTheLogOnce() throws IOException {
    Path folder = Files.createDirectories(desk.workbench.folder().catalog().resolve("templates"));
    Path damaged = Files.writeString(folder.resolve("0123.json"), "");
    desk.workbench.catalog().get();
    desk.workbench.catalog().get().refresh();
    desk.workbench.catalog().changed();
    desk.settle();
    assertThat(desk.workbench.log().entries())
        .singleElement()
        .matches(entry -> entry.failure() && entry.text().contains(damaged.toString()));
  }

  @Test
  void aTemplateStaysWhenItsReplacementOrRemovalIsDeclined() {
    Station slave = desk.workbench.project().station(new NodeRef(0, 0));
    Catalog catalog = desk.workbench.catalog().get();
    CatalogEntry entry = catalog.saveTemplate("Standard", slave);
    desk.dialogs.answer("Standard");
    work.saveTemplate(slave.withConnection(1, Connection.of(ConnectionType.POLLED, 12, 10)));
    desk.settle();
    work.remove(entry);
    desk.settle();
    assertThat(desk.dialogs.shown())
        .anyMatch(text -> text.contains("Replace it?"))
        .anyMatch(text -> text.contains("from the catalog?"));
    assertThat(catalog.template("Standard").orElseThrow().summary()).isEqualTo("Polled 4/2");
  }
}
