package org.dropline.ui.toolchest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.testing.SampleSheets.drive;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.SheetSummary;
import org.dropline.catalog.Verdict;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.IoSizes;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.testing.SampleSheets;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ToolchestTest extends WindowTestBase {
  private static final NodeRef SLAVE = new NodeRef(0, 0);

  @Override
  protected List<Feature> features() {
    return List.of(new ToolchestFeature());
  }

  @BeforeEach
  void openAProject() {
    open(
        Project.of("Line", Cpu.CPU363)
            .plusModule(RackModule.of(ModuleType.DNM200, new Slot(0, 2))));
    await(() -> !titles().isEmpty());
  }

  private ToolTree tree() {
    return (ToolTree) stage.getScene().lookup("#toolchest-tree");
  }

  private List<String> titles() {
    return IntStream.range(0, tree().getExpandedItemCount())
        .mapToObj(row -> tree().getTreeItem(row).getValue().title())
        .toList();
  }

  private Node line(String tree, String text) {
    return fromFx(
        () ->
            lookup(tree + " .tree-cell")
                .match(
                    (Node cell) ->
                        cell.isVisible() && String.valueOf(cell.getAccessibleText()).contains(text))
                .query());
  }

  private void haveDisk(String text) throws IOException {
    dialogs.file(Files.writeString(temp.resolve("drive.eds"), text));
    clickOn("#have-disk");
    onFx(() -> {});
    awaitTasks();
  }

  @Test
  void haveDiskShowsTheDeviceWithItsIconAndWarningsReadyToAdd() throws IOException {
    Files.write(temp.resolve("DRIVE.ico"), SampleSheets.icon());
    haveDisk(drive("= 77;", "= 77"));
    await(() -> lookup("11: ProdCode = 77").tryQuery().isPresent());
    await(
        () ->
            !lookup(node -> node instanceof ImageView view && view.getImage() != null)
                .queryAll()
                .isEmpty());
    clickOn("#toolchest-add");
    await(() -> workbench.project().contains(SLAVE));
    assertThat(project().station(SLAVE).summary()).isEqualTo("Polled 4/6");
    dialogs.answer("Remove");
    onFx(() -> lookup("#toolchest-remove").queryButton().fire());
    await(() -> !titles().contains("Conveyor drive"));
  }

  @Test
  void typingFiltersAndEnterAdds() {
    clickOn("#toolchest-search").write("omron grt");
    await(() -> titles().equals(List.of("Omron", "GRT1-DRT SmartSlice unit")));
    type(KeyCode.DOWN, KeyCode.ENTER);
    await(() -> workbench.project().contains(SLAVE));
    assertThat(project().station(SLAVE).device().catalog()).isEqualTo("GRT1-DRT");
  }

  /** Rows that ask for layout during layout leave the window's other panes without any. */
  @Test
  void layingOutTheRowsLeavesNothingToLayOut() {
    onFx(
        () -> {
          for (Node cell : tree().lookupAll(".tree-cell")) {
            ((Parent) cell).requestLayout();
          }
          stage.getScene().getRoot().layout();
          assertThat(tree().lookupAll(".tree-cell"))
              .filteredOn(Node::isVisible)
              .isNotEmpty()
              .noneMatch(cell -> ((Parent) cell).isNeedsLayout());
          for (Parent pane = tree(); pane != null; pane = pane.getParent()) {
            assertThat(pane.isNeedsLayout()).as("%s", pane).isFalse();
          }
        });
  }

  @Test
  void aRejectedFileIsExplained() throws IOException {
    haveDisk("[FileInfo]\n[DeviceInfo]");
    await(() -> lookup("#import-verdicts").tryQuery().isPresent());
    assertThat(lookup("#import-verdicts").<Verdict>queryTableView().getItems().get(0).reason())
        .contains("CANopen");
  }

  @Test
  void aReimportOnlyOffersTheUpdateAndKeepsTheSizes() throws IOException {
    DataSheet old = EdsReader.parse(drive());
    open(SlaveEdits.add(project(), 0, Device.of(old)).project());
    haveDisk(drive("Input2 = 4", "Input2 = 8", "1.04", "2.0"));
    await(() -> lookup("#sheet-updates").query().isVisible());
    assertThat(project().station(SLAVE).device().sheet()).isEqualTo(old);
    clickOn("Update");
    await(() -> !lookup("#sheet-updates").query().isVisible());
    assertThat(project().station(SLAVE).device().sizes(ConnectionType.POLLED, Direction.INPUT))
        .contains(8);
    assertThat(project().station(SLAVE).summary()).isEqualTo("Polled 4/6");
  }

  @Test
  void anOlderSheetThatTheUserChoosesBringsNoOffer() {
    workbench.catalog().get().add(EdsReader.parse(drive("1.04", "2.0")));
    Project older = SlaveEdits.add(project(), 0, Device.of(EdsReader.parse(drive()))).project();
    onFx(() -> workbench.document().edit("Add", before -> older));
    awaitTasks();
    assertThat(lookup("#sheet-updates").query().isVisible()).isFalse();
    open(older);
    await(() -> lookup("#sheet-updates").query().isVisible());
  }

  @Test
  void aDescribedDeviceIsExportedAndAdded() {
    menu("Describe a Device…");
    await(() -> lookup("#describe-product").tryQuery().isPresent());
    onFx(
        () ->
            Map.of("product", "Scale", "vendor", "Acme", "polled-input", "6")
                .forEach(
                    (id, text) -> lookup("#describe-" + id).queryTextInputControl().setText(text)));
    dialogs.file(temp.resolve("scale.eds"));
    onFx(() -> lookup("Export EDS File…").queryButton().fire());
    onFx(() -> lookup("Add to Catalog").queryButton().fire());
    await(() -> titles().contains("Scale"));
    awaitTasks();
    assertThat(SheetSummary.of(EdsReader.read(temp.resolve("scale.eds"))).connections())
        .isEqualTo(Map.of(ConnectionType.POLLED, new IoSizes(6, 0)));
  }

  @Test
  void oneVendorNumberIsOneHeadingHoweverItIsSpelled() {
    Catalog catalog = workbench.catalog().get();
    catalog.add(EdsReader.parse(drive()));
    catalog.add(EdsReader.parse(drive("Sample Motion", "Sample Motion Inc.")));
    List<Drawers.Drawer> found =
        new Drawers(catalog.entries(), Drawers.Grouping.VENDOR).search("conveyor");
    assertThat(found).hasSize(1);
    assertThat(found.get(0).tools()).extracting(Tool::note).hasSize(2).doesNotHaveDuplicates();
    assertThat(new Drawers(catalog.entries(), Drawers.Grouping.DEVICE_TYPE).search("conveyor"))
        .extracting(Drawers.Drawer::title)
        .containsExactly("AC Drive");
  }

  @Test
  void anIconThatClaimsToBeHugeIsNotDecoded() {
    byte[] icon = SampleSheets.icon();
    assertThat(SheetIcons.decode(icon).orElseThrow().getRGB(0, 0)).isEqualTo(0xFFFF0000);
    icon[29] = 0x10;
    assertThat(SheetIcons.decode(icon)).isEmpty();
    assertThat(SheetIcons.decode(Arrays.copyOf(icon, 20))).isEmpty();
  }

  @Test
  void theKeysGoToTheSlaveThatWasJustAdded() {
    clickOn("#toolchest-search").write("omron grt");
    await(() -> titles().size() == 2);
    type(KeyCode.DOWN, KeyCode.ENTER);
    await(() -> workbench.project().contains(SLAVE));
    type(KeyCode.F2).write("Pump").type(KeyCode.ENTER);
    assertThat(project().module(0).slaves()).map(Station::label).containsExactly("01 Pump");

    dragAndDrop(line("#toolchest-tree", "GRT1"), line("#navigator", "DNM200"));
    await(() -> workbench.project().module(0).slaves().size() == 2);
    type(KeyCode.DELETE);
    await(() -> workbench.project().module(0).slaves().size() == 1);
  }
}
