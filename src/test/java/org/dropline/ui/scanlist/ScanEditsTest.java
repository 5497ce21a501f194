package org.dropline.ui.scanlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.check.Checker;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanCells;
import org.dropline.mapping.scanlist.ScanEdits;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.ui.picture.SheetText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanEditsTest {
  private static final List<NodeRef> FIRST_TWO = List.of(new NodeRef(0, 0), new NodeRef(0, 1));

  @TempDir Path home;
  private final Project typical = Projects.typical();

  private Project fill(Column column, String text) {
    return ScanEdits.apply(typical, ScanEdits.fill(typical, FIRST_TWO, column, text));
  }

  private static String table(Project project) {
    List<Column> columns = Column.of(project);
    List<List<String>> sheet = new ArrayList<>();
    sheet.add(columns.stream().map(Column::heading).toList());
    new Rows()
        .of(Checker.check(project))
        .forEach(row -> sheet.add(columns.stream().map(row::text).toList()));
    return SheetText.write(sheet);
  }

  private Project paste(Project project, String text) {
    return paste(project, text, 0);
  }

  private Project paste(Project project, String text, int master) {
    return SheetPaste.byMac(
            project, SheetText.read(text), master, () -> Catalog.open(new UserFolder(home)))
        .project();
  }

  @Test
  void macIdsCountUpAndAddressesFollowEndToEnd() {
    assertThat(fill(Column.MAC, "20").module(0).slaves())
        .extracting(Station::mac)
        .containsExactly(20, 21, 3, 4, 5);
    assertThat(ScanCells.of(fill(Column.INPUT, "r100"), FIRST_TWO.get(1)))
        .containsEntry(Column.INPUT, "%R00102");
  }

  @Test
  void whatCannotBeIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> fill(Column.MAC, "2")).hasMessageContaining("taken by 03 Photo eye");
    assertThatThrownBy(() -> fill(Column.MAC, "63")).hasMessageContaining("0 to 63");
    assertThatThrownBy(() -> fill(Column.INPUT_BYTES, "lots"))
        .hasMessageStartingWith("01 Valve island, In bytes:");
    assertThatThrownBy(() -> fill(Column.TYPE, "cy")).hasMessageContaining("02 Drive", "both");
    assertThatThrownBy(() -> fill(Column.DEVICE, "x")).hasMessageContaining("Replace Slave");
  }

  @Test
  void snoopingFollowsSlavesThatTradeMacIds() {
    NodeRef panel = new NodeRef(0, 4);
    Project snooping =
        typical.withStation(panel, slave -> slave.withSnooping(List.of(Snoop.of(1, "1", 1))));
    Project traded =
        SheetPaste.over(snooping, SheetText.read("2\r\n1\r\n"), FIRST_TWO, List.of(Column.MAC));
    assertThat(traded.station(FIRST_TWO.get(0)).mac()).isEqualTo(2);
    assertThat(traded.station(panel).snooping()).containsExactly(Snoop.of(1, "2", 1));
  }

  @Test
  void anyCopiedTablePastesBackAsNoChange() {
    for (int seed = 0; seed < 25; seed++) {
      Project project = Projects.random(seed);
      int master =
          IntStream.range(0, project.modules().size())
              .filter(module -> project.module(module).type().master())
              .findFirst()
              .orElse(-1);
      if (master >= 0) {
        assertThat(paste(project, table(project), master)).as("seed %d", seed).isEqualTo(project);
      }
    }
  }

  @Test
  void aCopiedTableRebuildsTheScanListOfAnEmptyMaster() {
    Project source = typical.without(List.of(new NodeRef(0, 4)));
    assertThat(table(paste(Projects.empty(ModuleType.DNM200), table(source))))
        .isEqualTo(table(source));
  }

  @Test
  void newSlavesWithNoAddressKeepOutOfThoseThatHaveOne() {
    Project pasted =
        paste(
            Projects.empty(ModuleType.DNM200),
            "mac id\tName\tIn bytes\tInput\n7\tPump\t2\t\n8\tFan\t2\t%I65\n");
    assertThat(ScanCells.of(pasted, FIRST_TWO.get(0))).containsEntry(Column.INPUT, "%I00081");
    assertThat(Checker.check(pasted).errors()).isEmpty();
  }

  @Test
  void aBadSheetIsRefusedWithItsLine() {
    assertThatThrownBy(() -> paste(typical, "MAC ID\tColour\n1\tred"))
        .hasMessageContaining("Colour");
    assertThatThrownBy(() -> paste(typical, "MAC ID\n1\n1"))
        .hasMessageStartingWith("Row 3, column A (MAC ID):");
    assertThatThrownBy(() -> paste(typical, "MAC ID\n0")).hasMessageContaining("master's");
    assertThatThrownBy(() -> paste(typical, "MAC ID\tDevice\n9\tPowerFlex"))
        .hasMessageContaining("no device called");
  }

  @Test
  void aNameIsNeverAFormula() {
    List<List<String>> cells = List.of(List.of("=1+1", "'=x", "a\tb", "-", ""));
    assertThat(SheetText.write(cells)).startsWith("'=1+1\t''=x\t\"a\tb\"\t'-");
    assertThat(SheetText.read(SheetText.write(cells))).isEqualTo(cells);
  }

  @Test
  void numbersAndAddressesSortByValue() {
    assertThat(Stream.of("10", "", "9").sorted(Column.MAC.order())).containsExactly("9", "10", "");
    assertThat(Stream.of("%AI0001", "%I00009").sorted(Column.INPUT.order()))
        .containsExactly("%I00009", "%AI0001");
  }
}
