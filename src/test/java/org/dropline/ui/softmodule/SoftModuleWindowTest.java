package org.dropline.ui.softmodule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitRequest;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.module.scanner.Fault;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.Session;
import org.dropline.online.session.Waiter;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Signal;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class SoftModuleWindowTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new SoftModuleFeature());
  }

  private void start() {
    open(
        Projects.typical()
            .withData(
                AreaId.data(new NodeRef(0, 0), 1, Direction.OUTPUT),
                data -> data.withSignals(List.of(new Signal("Fill_valve", 0, 16)))));
    showPane(SoftModuleFeature.PANE);
    clickOn("#soft-start");
    awaitSummary("Stop\n5 of 5 scanned");
  }

  private void startInRun() {
    start();
    dialogs.answer("Run");
    onFx(() -> lookup("#soft-run").queryButton().fire());
    await(() -> mark(0).equals("Run"));
  }

  private void awaitSummary(String text) {
    await(
        () ->
            lookup("#soft-summary")
                .tryQueryAs(Label.class)
                .filter(label -> label.getText().equals(text))
                .isPresent());
  }

  private String mark(int mac) {
    return Optional.ofNullable(workbench.marks().of(0).get(mac))
        .map(LiveMarks.Mark::text)
        .orElse("");
  }

  private boolean bannerShows() {
    return stage.getScene().lookup("#run-banner").isVisible();
  }

  @Test
  void runIsConfirmedWithItsOutputsAndShowsTheBanner() {
    start();
    clickOn("#watch-filter").write("fill");
    clickOn(".set-output").write("0x12").type(KeyCode.ENTER);
    await(() -> lookup("18 (0x12)").tryQuery().isPresent());

    clickOn("#soft-run");
    assertThat(dialogs.shown()).singleElement().asString().contains("Fill_valve");
    assertThat(fromFx(this::bannerShows)).isFalse();

    dialogs.answer("Run");
    onFx(() -> lookup("#soft-run").queryButton().fire());
    assertThat(fromFx(() -> lookup("RUN: outputs are live on the simulated network").tryQuery()))
        .isPresent();
    await(
        () -> workbench.log().entries().stream().anyMatch(entry -> entry.text().startsWith("RUN")));
    onFx(() -> ((Button) stage.getScene().lookup("#banner-stop")).fire());
    await(() -> !bannerShows() && mark(0).equals("Stop"));
  }

  @Test
  void aDialogThatOpensInRunCanStopTheOutputs() {
    startInRun();

    menu("Go to Node or Address…");
    await(() -> lookup("#dialog-stop").tryQuery().isPresent());
    clickOn("#dialog-stop");
    await(() -> !bannerShows() && mark(0).equals("Stop"));
    DialogPane dialog = fromFx(() -> lookup(".themed-dialog").query());
    assertThat(fromFx(() -> from(dialog).lookup("Run has ended").tryQuery())).isPresent();
    onFx(() -> dialog.getScene().getWindow().hide());

    menu("Go to Node or Address…");
    await(() -> lookup(".themed-dialog").tryQuery().isPresent());
    assertThat(fromFx(() -> lookup(".themed-dialog").<DialogPane>query().getHeader())).isNull();
  }

  @Test
  void noFileChooserOpensWhileOutputsAreLive() {
    startInRun();
    Path file = Path.of("line.dnet");
    dialogs.file(file);

    assertThat(fromFx(() -> workbench.dialogs().openFile("Open"))).isEmpty();
    assertThat(fromFx(() -> workbench.dialogs().openFiles("Import"))).isEmpty();
    assertThat(fromFx(() -> workbench.dialogs().saveFile("Save", "line"))).isEmpty();
    assertThat(fromFx(() -> workbench.dialogs().chooseFolder("Import"))).isEmpty();
    assertThat(fromFx(this::bannerShows)).isTrue();

    dialogs.answer("Stop and Choose a File");
    assertThat(fromFx(() -> workbench.dialogs().openFile("Open"))).contains(file);
    await(() -> !bannerShows() && mark(0).equals("Stop"));

    dialogs.shown().clear();
    dialogs.file(file);
    assertThat(fromFx(() -> workbench.dialogs().openFile("Open"))).contains(file);
    assertThat(dialogs.shown()).isEmpty();
  }

  @Test
  void aFaultShowsOnThePictureAndInTheFaultTable() {
    start();
    assertThat(fromFx(() -> mark(2))).isEqualTo("Scanned");
    clickOn("Slaves");
    onFx(() -> lookup("#fault-2").<SlaveFault>queryComboBox().setValue(SlaveFault.UNPLUGGED));
    await(() -> mark(2).equals("No answer"));
    clickOn("Fault table");
    await(
        () ->
            lookup(
                    (Node node) ->
                        node instanceof Labeled cell
                            && String.valueOf(cell.getText()).startsWith("02 Drive: 0x03"))
                .tryQuery()
                .isPresent());
    pressButton("Clear Faults");
    await(
        () ->
            lookup(".table-view").<TableView<?>>queryAll().stream()
                .noneMatch(table -> table.getItems().stream().anyMatch(Fault.class::isInstance)));
    clickOn("Slaves");
    pressButton("#master-unplugged");
    await(() -> mark(1).equals("No answer"));

    onFx(
        () ->
            workbench
                .document()
                .edit("Remove", project -> project.without(List.of(new NodeRef(0, 1)))));
    clickOn("#soft-reload");
    awaitSummary("Stop\n4 of 4 scanned");

    try (Session tool =
        Session.open(
            workbench
                .adapters()
                .talk(LinkName.parse(LinkName.SIMULATED), BaudChoice.ANY, "test", Progress.NONE),
            "built-in",
            Baud.K125,
            null,
            Progress.NONE,
            Waiter.REAL_TIME)) {
      assertThat(tool.request(1, ExplicitRequest.get(Classes.DEVICENET, 1, 1))).hasToString("01");
      clickOn("#soft-shut-down");
      awaitTasks();
      assertThatThrownBy(() -> tool.request(1, ExplicitRequest.get(Classes.DEVICENET, 1, 1)))
          .isInstanceOf(LinkException.class);
    }
    assertThat(fromFx(() -> workbench.marks().of(0))).isEmpty();
    assertThat(workbench.adapters().states()).isEmpty();
  }

  @Test
  void theBannerStaysUntilTheModuleHasStopped() {
    startInRun();
    CompletableFuture<Boolean> stalled = new CompletableFuture<>();
    try (BorrowedPort port =
        workbench
            .adapters()
            .listen(fromFx(workbench::chosenLink), BaudChoice.ANY, "test", Progress.NONE)) {
      onFx(
          () -> {
            port.execute(stalled::join);
            lookup("#soft-shut-down").queryButton().fire();
          });
      boolean shown = fromFx(this::bannerShows);
      stalled.complete(true);
      assertThat(shown).isTrue();
    }
    await(() -> !bannerShows());
  }

  @Test
  void aLinkThatFailsDuringTheStartIsReported() {
    open(Projects.typical());
    UnaryOperator<CanPort> failing =
        port ->
            new ForwardingPort(port) {
              @Override
              public void execute(Runnable task) {
                task.run();
              }

              @Override
              public Handle onFailure(Consumer<LinkException> listener) {
                listener.accept(new LinkException("The adapter is gone."));
                return () -> {};
              }
            };
    SoftModuleModel model = fromFx(() -> new SoftModuleModel(workbench, failing));
    onFx(() -> model.start(new SoftModuleModel.Choice(false, Set.of(1))));
    await(() -> !dialogs.shown().isEmpty() && !model.started() && !model.busy());
    assertThat(dialogs.shown()).singleElement().asString().contains("The adapter is gone.");
  }

  @Test
  void aLinkThatIsLostInRunSaysThatTheStopWasNotConfirmed() {
    startInRun();
    try (BorrowedPort port =
        workbench
            .adapters()
            .listen(fromFx(workbench::chosenLink), BaudChoice.ANY, "test", Progress.NONE)) {
      port.simulatedBus().orElseThrow().close();
    }
    await(
        () ->
            !bannerShows()
                && dialogs.shown().stream()
                    .anyMatch(text -> text.contains("Check that the machine has stopped")));
  }
}
