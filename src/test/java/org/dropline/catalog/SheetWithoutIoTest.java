package org.dropline.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetWithoutIoTest {
  private static final String DEVICE =
      "[Device] VendCode = 9999; ProdType = 12; MajRev = 1; MinRev = 1; ProdName = \"Part\";";

  @TempDir Path folder;

  @Test
  void aNodeTakesTypedSizesButAModuleOfAChassisIsRefused() throws IOException {
    Dropline dropline = new Dropline(folder.resolve("home"));
    Path project = folder.resolve("line.dnet");
    dropline.ok(
        "eds",
        "import",
        Files.writeString(folder.resolve("node.eds"), DEVICE + "ProdCode = 1; Catalog = \"NODE\";"),
        Files.writeString(
            folder.resolve("slice.eds"),
            DEVICE + "ProdCode = 2; Catalog = \"SLICE\"; [Modular] Width = 1;"));
    dropline.ok("new", project, "--cpu", "CPU363", "--master", "DNM200");
    assertThat(
            dropline
                .ok("add", project, "--device", "NODE", "--cos", "6/2", "--json")
                .json()
                .get("findings"))
        .isEmpty();
    assertThat(dropline.run("add", project, "--device", "SLICE").expect(1).err())
        .contains("not a node");
    assertThat(Catalog.open(new UserFolder(dropline.home())).search("Part"))
        .filteredOn(CatalogEntry::scannable)
        .extracting(entry -> entry.sheet().nameplate().catalogNumber())
        .contains("NODE")
        .doesNotContain("SLICE");
  }
}
