package org.dropline.cli.online;

import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.EditedFile;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.SlaveParameters;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "params", description = "Read, write, compare or watch the parameters of slaves.")
public final class ParamsCommand extends BaseCommand {
  /** What to do. */
  enum Verb {
    READ,
    WRITE,
    COMPARE,
    WATCH
  }

  @Parameters(
      index = "0",
      paramLabel = "read|write|compare|watch",
      description =
          "read stores the devices' values in the project; write gives the devices the project's.")
  Verb verb = Verb.COMPARE;

  @Parameters(index = "1", paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Mixin ModuleOption module = new ModuleOption();
  @Mixin CanOptions can = new CanOptions();

  @Option(
      names = "--mac",
      paramLabel = "N",
      description = "One slave. Default: all. watch needs it.")
  @Nullable Integer mac;

  @Option(
      names = "--only",
      paramLabel = "NUMBER",
      split = ",",
      description = "These parameters of the one slave. Default: all.")
  List<Integer> only = new ArrayList<>();

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "watch: stop after so many readings. Default: on Ctrl-C.")
  @Nullable Integer count;

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  private final EditedFile edited;

  ParamsCommand(Terminal terminal) {
    super(terminal);
    edited = new EditedFile(terminal.folder());
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
    int index = module.pick(project);
    List<Station> slaves = LiveParameters.slaves(project.module(index), mac);
    checkUsage(slaves);
    if (slaves.isEmpty()) {
      answer("There are no parameters: no slave's data sheet gives a path to any.", List.of());
      return DONE;
    }
    List<SlaveParameters> results;
    try (Session session = can.open(terminal, project.module(index))) {
      results =
          switch (verb) {
            case READ, COMPARE -> LiveParameters.read(session, slaves, LiveParameters.only(only));
            case WRITE -> write(session, slaves);
            case WATCH -> watch(session, slaves.get(0));
          };
    }
    if (verb == Verb.READ) {
      store(project, index, results);
    }
    if (json || verb != Verb.WATCH) {
      answer(
          results.stream()
              .map(result -> ParameterText.text(result, verb == Verb.READ))
              .collect(Collectors.joining("\n")),
          results.stream().map(ParameterText::object).toList());
    }
    if (results.stream().allMatch(SlaveParameters::silent)) {
      throw new LinkException(results.get(0).problem());
    }
    boolean reading = verb == Verb.READ || verb == Verb.WATCH;
    return results.stream().allMatch(reading ? SlaveParameters::complete : SlaveParameters::agrees)
        ? DONE
        : NO;
  }

  private void checkUsage(List<Station> slaves) {
    if (verb == Verb.WRITE) {
      terminal.requireConfirmable(
          yes,
          "Give "
              + (mac == null ? "every slave" : "node " + Numbers.twoDigits(mac))
              + " the parameter values of "
              + file
              + " (\"params compare\" lists them).");
    }
    if (verb != Verb.WATCH && count != null) {
      throw new BadInputException("--count goes with watch. Leave it out.");
    }
    if (!only.isEmpty() && mac == null) {
      throw new BadInputException("--only numbers the parameters of one slave. Add --mac.");
    }
    if (verb == Verb.WATCH && (mac == null || (count == null ? json : count < 1))) {
      throw new BadInputException("watch needs --mac, and with --json a --count of 1 or more.");
    }
    for (int number : only) {
      if (slaves.stream()
          .flatMap(slave -> LiveParameters.reachable(slave).stream())
          .noneMatch(parameter -> parameter.number() == number)) {
        throw new BadInputException(
            "The slave has no parameter "
                + number
                + " that can be read. Leave out --only to see them all.");
      }
    }
  }

  private List<SlaveParameters> write(Session session, List<Station> slaves) {
    List<SlaveParameters> before = LiveParameters.read(session, slaves, LiveParameters.only(only));
    List<String> changes = before.stream().flatMap(read -> read.changes().stream()).toList();
    if (changes.isEmpty()) {
      terminal.note("Nothing needs writing.");
      return before;
    }
    Optional<String> refusal = SlaveParameters.whyNoWrite(before);
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    changes.forEach(terminal::note);
    terminal.confirm(yes, "Write " + SlaveParameters.countToWrite(before) + ", as listed.");
    return LiveParameters.write(session, new WriteLog(terminal.folder()), before);
  }

  private void store(Project project, int index, List<SlaveParameters> results) {
    Project changed = SlaveParameters.storeAll(results, project, index);
    if (!changed.equals(project)) {
      edited.write(changed, file);
      terminal.note("Stored the devices' values in " + file + ".");
    }
  }

  /** Prints each value once, and then whenever it changes. */
  private List<SlaveParameters> watch(Session session, Station slave) {
    List<SlaveParameters> rounds = new ArrayList<>();
    AtomicInteger done = new AtomicInteger();
    Set<String> shown = new HashSet<>();
    LiveParameters.watch(
        session,
        slave,
        LiveParameters.only(only),
        read -> {
          if (json) {
            rounds.add(read);
          } else {
            rounds.clear();
            rounds.add(read);
            printChanges(ParameterText.readings(read), shown);
          }
          return count == null || done.incrementAndGet() < count;
        });
    return rounds;
  }

  private void printChanges(List<String> lines, Set<String> shown) {
    String time =
        LocalTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT));
    lines.stream()
        .filter(line -> !shown.contains(line))
        .forEach(line -> terminal.print(time + "  " + line));
    terminal.out().flush();
    shown.clear();
    shown.addAll(lines);
  }
}
