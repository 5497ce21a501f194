package org.dropline.ui.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.dropline.online.links.LinkName;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.LiveValue;
import org.dropline.online.parameters.SlaveParameters;
import org.dropline.online.parameters.WritePlan;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.CancelledException;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Job;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The live parameters of one slave or of all, as they were last read. */
final class LiveParametersModel {
  /** One parameter, or with no value a slave that could not be read. */
  record Row(SlaveParameters slave, @Nullable LiveValue value) {
    String text(Function<LiveValue, String> field) {
      return value == null ? "" : field.apply(value);
    }

    boolean needsALook() {
      return value == null || value.differs() || value.failed();
    }
  }

  private final Workbench workbench;
  private final OnlineLink link;
  private final ObjectProperty<Optional<Integer>> mac =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<List<SlaveParameters>> results =
      new SimpleObjectProperty<>(List.of());
  private final BooleanProperty watching = new SimpleBooleanProperty();
  private final StringProperty outcome = new SimpleStringProperty("");
  private int module;

  /** Rises with each other project or link, for which an earlier reading does not hold. */
  private int era;

  LiveParametersModel(Workbench workbench, OnlineLink link) {
    this.workbench = workbench;
    this.link = link;
    results.addListener((property, before, now) -> outcome.set(""));
    workbench.document().onReplaced(this::forget);
    workbench.link().addListener((property, before, now) -> forget());
  }

  private void forget() {
    era++;
    stopWatching();
    results.set(List.of());
  }

  /** The slave to work on; empty for all. */
  ObjectProperty<Optional<Integer>> mac() {
    return mac;
  }

  ObjectProperty<List<SlaveParameters>> results() {
    return results;
  }

  /** What the last job did and what it left alone. */
  StringProperty outcome() {
    return outcome;
  }

  private void say(String line) {
    workbench.log().info(line);
    outcome.set((outcome.get() + "\n" + line).strip());
  }

  BooleanProperty watching() {
    return watching;
  }

  /** The slaves that have parameters. */
  List<Station> candidates() {
    return workbench.module().map(master -> LiveParameters.slaves(master, null)).orElse(List.of());
  }

  /** What was read, against the project as it is now. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (SlaveParameters read : results.get()) {
      if (read.values().isEmpty()) {
        rows.add(new Row(read, null));
      }
      SlaveParameters now = current(read.slave()).map(read::against).orElse(read);
      now.values().forEach(value -> rows.add(new Row(now, value)));
    }
    return rows;
  }

  private Optional<Station> current(Station slave) {
    List<RackModule> modules = workbench.project().modules();
    return module < modules.size()
        ? modules.get(module).slave(slave.mac()).filter(now -> now.device().equals(slave.device()))
        : Optional.empty();
  }

  private List<Station> chosen() {
    List<Station> slaves =
        candidates().stream()
            .filter(slave -> mac.get().orElse(slave.mac()) == slave.mac())
            .toList();
    if (slaves.isEmpty()) {
      throw new BadInputException(
          ("There are no parameters to read: the EDS files of these slaves list none that can be"
                  + " read.\n"
                  + String.join("\n", withoutAddress()))
              .strip());
    }
    return slaves;
  }

  private List<String> withoutAddress() {
    return workbench
        .module()
        .map(master -> LiveParameters.withoutAddress(master, mac.get().orElse(null)))
        .orElse(List.of());
  }

  private void read(String title, Set<Integer> numbers, Consumer<List<SlaveParameters>> then) {
    List<Station> slaves = chosen();
    List<String> unreachable = withoutAddress();
    outcome.set("");
    int index = workbench.selection().module().orElseThrow();
    int begun = era;
    link.run(
        title,
        session -> LiveParameters.read(session, slaves, LiveParameters.only(numbers)),
        read -> {
          module = index;
          if (begun != era || slaves.stream().anyMatch(slave -> current(slave).isEmpty())) {
            results.set(List.of());
            say(
                "The project or the link changed during the reading. Nothing was stored or"
                    + " written. Try again.");
            return;
          }
          results.set(read);
          unreachable.forEach(this::say);
          then.accept(read);
        });
  }

  void compare() {
    read("Compare parameters", Set.of(), this::summarize);
  }

  void readIntoProject() {
    read(
        "Read parameters",
        Set.of(),
        read -> {
          if (workbench.chosenLink() instanceof LinkName.Simulated
              && !workbench
                  .dialogs()
                  .confirmDanger(
                      "Store simulated values?",
                      SlaveParameters.SIMULATED
                          + " To read the real devices, choose a CAN adapter in the toolbar.",
                      "Store")) {
            say("Nothing was stored.");
            return;
          }
          workbench
              .document()
              .edit("Read parameters", project -> SlaveParameters.storeAll(read, project, module));
          say(
              workbench
                  .chosenLink()
                  .mark(
                      "Stored "
                          + Numbers.count(
                              read.stream().mapToLong(slave -> slave.toStore().size()).sum(),
                              "value")
                          + " in the project."));
          read.forEach(slave -> slave.notStored().forEach(this::say));
          read.stream()
              .filter(slave -> !slave.problem().isEmpty())
              .forEach(slave -> say(slave.summary()));
        });
  }

  /**
   * Writes the numbers given, or all. {@code defaults} also resets what the project does not hold.
   */
  void write(Set<Integer> numbers, boolean defaults) {
    read(
        "Compare parameters",
        numbers,
        read -> confirmWrite(read.stream().map(slave -> WritePlan.of(slave, defaults)).toList()));
  }

  private void confirmWrite(List<WritePlan> plans) {
    Optional<String> refusal = WritePlan.whyNoWrite(plans);
    if (plans.stream().allMatch(plan -> plan.toWrite().isEmpty())) {
      written(plans);
    } else if (refusal.isPresent()) {
      workbench.dialogs().error("Write parameters", refusal.get());
    } else {
      new WriteDialog(
              workbench,
              "Write Parameters",
              plans,
              List.of(WriteDialog.destination(workbench)),
              "Write")
          .showAndWait()
          .ifPresent(
              ticked ->
                  link.run(
                      "Write parameters",
                      session -> LiveParameters.write(session, link.log(), ticked),
                      this::written));
    }
  }

  private void written(List<WritePlan> after) {
    results.set(after.stream().map(WritePlan::read).toList());

    String left =
        after.stream()
            .filter(plan -> !plan.done())
            .map(plan -> plan.read().summary())
            .collect(Collectors.joining("\n"));
    if (left.isEmpty()) {
      say(workbench.chosenLink().mark("The devices have the selected values."));
    } else {
      say(left);
      workbench.dialogs().error("Not all parameters are verified", left);
    }
    after.forEach(plan -> plan.notes().forEach(this::say));
    withoutAddress().stream().filter(line -> !outcome.get().contains(line)).forEach(this::say);
  }

  private void summarize(List<SlaveParameters> read) {
    long odd = read.stream().filter(slave -> !slave.agrees()).count();
    say(
        workbench
            .chosenLink()
            .mark(
                odd == 0
                    ? "The parameters of "
                        + Numbers.count(read.size(), "slave")
                        + " agree with the project."
                    : "Parameters differ or could not be read on "
                        + Numbers.count(odd, "slave")
                        + "."));
  }

  /** Watches the chosen slave until {@link #stopWatching}: the numbers given, or all. */
  void watch(Set<Integer> numbers) {
    Station slave = chosen().get(0);
    module = workbench.selection().module().orElseThrow();
    int begun = era;
    Job job =
        link.run(
            "Parameters",
            session -> {
              LiveParameters.watch(
                  session,
                  slave,
                  LiveParameters.only(numbers),
                  read -> {
                    Platform.runLater(() -> results.set(begun == era ? List.of(read) : List.of()));
                    return true;
                  });
              return true;
            },
            ended -> {},
            failure -> {
              if (!(failure instanceof CancelledException)) {
                workbench.failures().show("Watch", failure);
              }
            });
    watching.bind(job.running());
  }

  void stopWatching() {
    if (watching.get()) {
      link.cancel();
    }
  }
}
