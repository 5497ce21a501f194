package org.dropline.ui.transfer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.Progress;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** One dialog's link, and the transfer that is running on it or has ended. */
final class TransferModel {
  /** How the last transfer stands. */
  enum State {
    IDLE,
    RUNNING,
    DONE,
    DOUBTFUL,
    FAILED
  }

  /** What a transfer came to, in words. */
  record Result(State state, String text) {}

  final StringProperty link;
  final ObservableList<String> links = FXCollections.observableArrayList();
  final ObjectProperty<Result> result = new SimpleObjectProperty<>(new Result(State.IDLE, ""));
  final ObservableValue<Boolean> running = result.map(now -> now.state() == State.RUNNING);
  final StringProperty step = new SimpleStringProperty("");
  final DoubleProperty fraction = new SimpleDoubleProperty();

  private final Workbench workbench;
  private final String title;
  private @Nullable Job job;

  TransferModel(Workbench workbench, String title, String link) {
    this.workbench = workbench;
    this.title = title;
    this.link = new SimpleStringProperty(link);
  }

  /**
   * Offers the links used before at once, and what is plugged in when that is known. It chooses
   * none: a port may lead to other equipment.
   */
  void findLinks(List<String> always, Predicate<String> usable) {
    Consumer<List<String>> offer =
        found -> {
          // Replacing a combo box's items would clear what has been typed in it.
          Stream.of(always, found)
              .flatMap(List::stream)
              .filter(usable)
              .filter(name -> !links.contains(name))
              .forEach(links::add);
        };
    offer.accept(workbench.settings().list("recent-links"));
    workbench.tasks().run("Looking for ports", progress -> TransferFeature.pluggedIn(), offer);
  }

  /** Runs what a button starts, and shows here why it cannot start. */
  void attempt(Runnable start) {
    try {
      start.run();
    } catch (DroplineException refused) {
      end(new Result(State.FAILED, refused.getMessage()));
    }
  }

  /** {@code done} runs on the JavaFX thread. */
  <T> void start(Function<Progress, T> work, Function<T, Result> done) {
    result.set(new Result(State.RUNNING, ""));
    Job started = workbench.tasks().run(title, work, value -> end(done.apply(value)), this::failed);
    job = started;
    step.bind(started.step());
    fraction.bind(started.fraction());
    // An unexpected error goes to the window, and must not leave this dialog waiting.
    started.running().addListener(ended -> result.set(new Result(State.IDLE, "")));
  }

  private void failed(DroplineException failure) {
    end(
        new Result(
            failure instanceof CancelledException ? State.DOUBTFUL : State.FAILED,
            failure.getMessage()));
  }

  private void end(Result ending) {
    result.set(ending);
    if (ending.state() == State.FAILED) {
      workbench.log().error(title + ": " + ending.text());
    } else {
      workbench.log().info(title + ": " + ending.text());
    }
  }

  void cancel() {
    if (job != null) {
      job.cancel();
    }
  }
}
