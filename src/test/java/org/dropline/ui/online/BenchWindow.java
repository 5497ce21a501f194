package org.dropline.ui.online;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.LiveBench;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.Progress;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;

/** The online panes, whose session is on a bench with a virtual clock. */
abstract class BenchWindow extends WindowTestBase {
  static final String SIMULATION = "This is a simulation";

  final LiveBench bench = new LiveBench();

  /** While this holds, the bench's time stands still and a job waits. */
  volatile BooleanSupplier held = () -> false;

  volatile SimulatedBus.Port adapter = bench.port;

  @Override
  protected List<Feature> features() {
    OnlineFeature online = new OnlineFeature(this::join);
    return List.of(online, online.diagnoseTabs());
  }

  private Session join(BorrowedPort borrowed, OwnAddress own, Progress progress) {
    adapter = bench.bus.port();
    CanPort port =
        new ForwardingPort(adapter) {
          @Override
          public void close() {
            super.close();
            borrowed.close();
          }
        };
    return Session.open(
        port, borrowed.link().label(), Baud.K125, own.chosen(), progress, this::pass);
  }

  private synchronized void pass(CompletableFuture<?> future, Duration most) {
    // The long waits are those that release a node, and are never repeated.
    if (held.getAsBoolean() && most.toSeconds() == 0) {
      LockSupport.parkNanos(1_000_000);
    } else {
      bench.bus.runUntil(future::isDone, most);
    }
  }

  /** Types into a text field or an editable list. */
  void fill(String id, String text) {
    await(() -> lookup("#" + id).tryQuery().isPresent());
    onFx(
        () -> {
          Node field = lookup("#" + id).query();
          (field instanceof ComboBox<?> box ? box.getEditor() : (TextInputControl) field)
              .setText(text);
        });
  }

  /** Presses a button, and waits for the jobs that follow from it. */
  void perform(String button) {
    pressButton(button);
    awaitTasks();
  }

  String text(String id) {
    return fromFx(
        () -> {
          Node found = lookup("#" + id).query();
          return found instanceof Labeled label
              ? label.getText()
              : ((TextInputControl) found).getText();
        });
  }

  /** Each row of a table, as its cells with a bar between them. */
  List<String> rows(String id) {
    return fromFx(
        () -> {
          TableView<?> table = lookup("#" + id).queryTableView();
          return IntStream.range(0, table.getItems().size())
              .mapToObj(
                  row ->
                      table.getColumns().stream()
                          .map(column -> String.valueOf(column.getCellData(row)))
                          .collect(Collectors.joining("|")))
              .toList();
        });
  }

  /** All the text of the open dialog. */
  String dialogText() {
    await(() -> lookup(".themed-dialog").tryQuery().isPresent());
    return fromFx(
        () ->
            lookup(".themed-dialog")
                .lookup((Node node) -> node instanceof Labeled)
                .<Labeled>queryAll()
                .stream()
                .map(Labeled::getText)
                .collect(Collectors.joining("\n")));
  }

  List<String> writeLog() {
    return new WriteLog(workbench.folder())
        .newest().stream().map(entry -> entry.what() + ": " + entry.result()).toList();
  }

  void chooseAnotherLink() {
    onFx(() -> workbench.link().set("slcan:" + temp.resolve("no-port")));
    awaitTasks();
  }
}
