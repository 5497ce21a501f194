package org.dropline.ui.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import org.dropline.check.InitBuilder;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.Segment;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.host.ModuleHost;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.LinkException;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.dropline.testing.SrtpRelay;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.ladder.LadderFeature;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.softmodule.SoftModuleFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PlcWindowTest extends WindowTestBase {
  private final Project plant = Projects.typical();
  private final RackModule master = plant.module(0);
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363).running(plant);
  private SrtpRelay relay;

  @Override
  protected List<Feature> features() {
    return List.of(
        new NetworkFeature(), new PlcFeature(), new SoftModuleFeature(), new LadderFeature());
  }

  @BeforeEach
  void serve() throws IOException {
    relay = new SrtpRelay(cpu);
  }

  @AfterEach
  void stop() {
    relay.close();
  }

  private Node node(String id) {
    return stage.getScene().lookup("#" + id);
  }

  private void press(String id) {
    onFx(() -> ((ButtonBase) node(id)).fire());
  }

  private void type(String id, String text) {
    onFx(() -> ((TextInputControl) node(id)).setText(text));
  }

  private void connect(String link) {
    showPane("plc");
    onFx(() -> ((ComboBox<?>) node("plc-link")).getEditor().setText(link));
    press("plc-connect");
  }

  private void page(int index) {
    await(() -> node("plc-tabs") != null);
    onFx(() -> ((TabPane) node("plc-tabs")).getSelectionModel().select(index));
  }

  /** Waits until the labels and cells under a node hold all these words. */
  private void awaitText(String id, String... words) {
    await(() -> Stream.of(words).allMatch(text(id)::contains));
  }

  private String text(String id) {
    return Stream.ofNullable(node(id))
        .flatMap(root -> root.lookupAll("*").stream())
        .filter(part -> part instanceof Labeled && part.isVisible())
        .map(part -> ((Labeled) part).getText())
        .collect(Collectors.joining("|"));
  }

  private void awaitMark(int mac, String text) {
    await(
        () ->
            Optional.ofNullable(workbench.marks().of(0).get(mac))
                .map(LiveMarks.Mark::text)
                .orElse("")
                .equals(text));
  }

  @Test
  void aSlaveDropsTheLinkIsLostAndBothComeBack() throws IOException {
    open(plant);
    connect(relay.link());
    awaitText(
        "plc-overview",
        "Running",
        "4.3 ms",
        "ESS331",
        "5 of 5 slaves online",
        "is not the project's IC693CPU363",
        "has not been tried on a real PLC");
    awaitMark(2, "Online");

    cpu.setOnline(master, 2, false);
    cpu.log(
        new FaultEntry(
            FaultLog.Kind.IO, master.slot(), 3, 2, 130, 0, 0, "0003030002", FakeCpu.NOW));
    awaitMark(2, "Offline");
    awaitText("plc-overview", "02 Drive is not active", "Next: Check its power");
    awaitText("plc-status", "1 slave offline");
    page(1);
    awaitText("plc-slaves", "OFFLINE", "1 time");
    page(3);
    awaitText("plc-faults", "2026-03-14 08:07:15", "0.2 DNM200", "Loss of device");
    dialogs.file(temp.resolve("faults.csv"));
    press("plc-save-faults");
    awaitTasks();
    assertThat(Files.readString(temp.resolve("faults.csv")))
        .contains("I/O,2026-03-14 08:07:15,0,2,DNM200,diagnostic,Loss of device");

    page(2);
    cpu.write(master.slaves().get(0).connection1().input().address(), new byte[] {1});
    awaitText("plc-watch-table", "1 ON");
    relay.unplug();
    awaitText("plc-notice", "Out of date", "keeps trying");
    awaitText("plc-watch-table", "1, out of date");
    awaitMark(1, "Was online");

    cpu.setOnline(master, 2, true);
    relay.plugIn();
    awaitMark(2, "Online");
    page(4);
    awaitText(
        "plc-history",
        "02 Drive went offline.",
        "The link to the PLC is back.",
        "02 Drive came online while the link was lost.");
    dialogs.file(temp.resolve("history.csv"));
    press("plc-save-history");
    awaitTasks();
    assertThat(Files.readString(temp.resolve("history.csv")))
        .containsSubsequence("Time,Module,Event", ",0.2,02 Drive went offline.", "is back.");
    press("plc-disconnect");
    awaitMark(2, "");
  }

  @Test
  void aProjectOffersItsLinkAndNeverOpensIt() {
    open(plant);
    connect(relay.link());
    page(0);
    press("plc-remember");
    Project remembering = project();
    assertThat(remembering.get(ProjectSettings.PLC_CONFIG_CRC)).isEqualTo("0000EBC8");
    awaitText("plc-overview", "the one that the project remembers");

    open(plant);
    onFx(() -> ((ComboBox<?>) node("plc-link")).getEditor().setText("snp:COM9"));
    open(remembering);
    showPane("explain");
    showPane("plc");
    awaitTasks();
    assertThat(fromFx(() -> ((ComboBox<?>) node("plc-link")).getEditor().getText()))
        .isEqualTo(relay.link());
    assertThat(fromFx(() -> workbench.plc().name())).isEmpty();
    assertThat(relay.connections()).isOne();

    cpu.setIdentity(new CpuIdentity("33101A", 0x10, 0x23, "ESS331", 0x1234));
    press("plc-connect");
    awaitText("plc-overview", "its CRC was 0000EBC8 and is now 00001234");
  }

  @Test
  void measuresTablesWatchesAnyReferenceAndFeedsExplain() {
    cpu.resize(Segment.R, 16_384);
    cpu.writeWords(Reference.parse("R12001"), 4660);
    open(plant);
    connect(relay.link());
    page(0);
    dialogs.answer("Store in Project");
    press("plc-measure");
    await(() -> workbench.project().tableSize(Table.R) == 16_384);
    onFx(workbench.document()::undo);
    assertThat(project()).isEqualTo(plant);

    page(2);
    for (String reference : List.of("r12001", "%SA9", "R20000")) {
      type("plc-reference", reference);
      onFx(() -> node("plc-reference").fireEvent(new ActionEvent()));
    }
    onFx(() -> ((TableView<?>) node("plc-watch-table")).scrollTo(0));
    awaitText("plc-watch-table", "%R12001||4660 (0x1234)", "%SA0009||0 off", "%R20000||not read");

    showPane("explain");
    press("explain-read");
    awaitText("explain-answer", "Firmware 1.10", "Bus power present");
    awaitText("explain-source", "Read from %AI0001 to %AI0003");
  }

  @Test
  void aLinkThatNeverWorkedSaysWhyAndIsNotTriedAgain() {
    open(plant);
    relay.spoil((request, reply) -> new byte[] {'H'});
    connect(relay.link());
    awaitText("plc-notice", "does not speak SRTP");
    assertThat(fromFx(() -> workbench.plc().name())).isEmpty();
  }

  @Test
  void theSimulatedPlcFollowsTheProjectAndTheSoftModule() {
    open(plant);
    connect("simulated");
    awaitText("plc-overview", "IC693CPU363 (simulated)", "5 of 5 slaves online");
    onFx(
        () ->
            workbench
                .document()
                .edit("Add", project -> Projects.with(project, Projects.polled(1, 1))));
    awaitMark(6, "Online");

    AtomicReference<ModuleHost> running = new AtomicReference<>();
    ModuleHost host =
        new ModuleHost(
            new ModuleHost.Setup(
                baud ->
                    workbench
                        .adapters()
                        .host(LinkName.parse("simulated"), baud, "test")
                        .offering(
                            () -> Optional.ofNullable(running.get()).flatMap(ModuleHost::module)),
                new Loader(
                    ModuleMemory.holding(InitBuilder.build(project(), 0, "run")), line -> {}),
                master.slaves(),
                master.baud(),
                project()),
            line -> {},
            failure -> {});
    running.set(host);
    try (host) {
      host.start().join();
      awaitMark(6, "Offline");
      awaitMark(5, "Online");
    }
    awaitMark(6, "Online");
  }

  @Test
  void servesTheSimulatedPlcUntilTheMenuItemIsChosenAgain() {
    open(plant);
    dialogs.answer("0");
    menu("Serve the Simulated PLC to an HMI…");
    await(() -> dialogs.shown().toString().contains("from this computer only"));
    String link = dialogs.shown().toString().replaceAll("(?s).*(srtp:127.0.0.1:[0-9]+).*", "$1");
    try (CpuClient client = PlcLinks.open(PlcName.parse(link), workbench.adapters(), "test")) {
      assertThat(new PlcSampler(client, plant, List.of()).sample().allOnline()).isTrue();
      menu("Serve the Simulated PLC to an HMI…");
      assertThatThrownBy(client::status).isInstanceOf(LinkException.class);
    }
  }
}
