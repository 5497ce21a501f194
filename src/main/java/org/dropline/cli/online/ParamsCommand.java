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
import org.dropline.online.parameters.WritePlan;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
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

@Command(
    name = "params",
    description = "Read, write, compare or watch the parameters of slaves.",
    footer = "%nExample: dropline params read line.dnet --link slcan:COM3")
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
          "read stores the devices' values in the project; write sends the project's values to the"
              + " devices.")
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

  @Mixin WriteChoice choice = new WriteChoice();

  @Option(
      names = "--defaults",
      description = "write: also set every other setting to the default of the EDS file.")
  boolean defaults;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "watch: stop after this number of readings. Default: on Ctrl-C.")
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
    checkUsage();
    if (mac != null) {
      choice.requireKnown(LiveParameters.slave(project.module(index), mac));
    }
    LiveParameters.withoutAddress(project.module(index), mac).forEach(terminal::note);
    if (slaves.isEmpty()) {
      answer(
          "There are no parameters: the slaves' EDS files list none that can be read.", List.of());
      return DONE;
    }
    if (verb == Verb.WRITE) {
      return write(project.module(index), slaves);
    }
    List<SlaveParameters> results;
    try (Session session = can.open(terminal, project.module(index))) {
      results = verb == Verb.WATCH ? watch(session, slaves.get(0)) : read(session, slaves);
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
    requireAnAnswer(results);
    boolean reading = verb == Verb.READ || verb == Verb.WATCH;
    return results.stream().allMatch(reading ? SlaveParameters::complete : SlaveParameters::agrees)
        ? DONE
        : NO;
  }

  private void checkUsage() {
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
      throw new BadInputException("--count is only for watch. Leave it out.");
    }
    if (verb != Verb.WRITE && (defaults || !choice.skip.isEmpty())) {
      throw new BadInputException("--defaults and --skip are only for write. Leave them out.");
    }
    if (mac == null && !(choice.only.isEmpty() && choice.skip.isEmpty())) {
      throw new BadInputException("--only and --skip name the parameters of one slave. Add --mac.");
    }
    if (verb == Verb.WATCH && (mac == null || (count == null ? json : count < 1))) {
      throw new BadInputException("watch needs --mac, and with --json a --count of 1 or more.");
    }
  }

  private static void requireAnAnswer(List<SlaveParameters> results) {
    if (results.stream().allMatch(SlaveParameters::silent)) {
      throw new LinkException(results.get(0).problem());
    }
  }

  private List<SlaveParameters> read(Session session, List<Station> slaves) {
    return LiveParameters.read(session, slaves, LiveParameters.only(choice.only));
  }

  private int write(RackModule master, List<Station> slaves) {
    List<WritePlan> plans;
    try (Session session = can.open(terminal, master)) {
      plans =
          read(session, slaves).stream()
              .map(read -> choice.narrow(WritePlan.of(read, defaults)))
              .toList();
      if (confirmed(plans)) {
        plans = LiveParameters.write(session, new WriteLog(terminal.folder()), plans);
      }
    }
    answer(
        plans.stream().map(ParameterText::text).collect(Collectors.joining("\n")),
        plans.stream().map(ParameterText::object).toList());
    if (!defaults
        && plans.stream()
            .flatMap(plan -> plan.leftAlone().stream())
            .anyMatch(value -> value.differs() && !value.chosen())) {
      terminal.note(
          "Some values are not in the project and not at their default. \"params read\""
              + " stores them; --defaults resets them.");
    }
    requireAnAnswer(plans.stream().map(WritePlan::read).toList());
    return plans.stream().allMatch(WritePlan::done) ? DONE : NO;
  }

  private boolean confirmed(List<WritePlan> plans) {
    List<String> changes = plans.stream().flatMap(plan -> plan.changes().stream()).toList();
    if (changes.isEmpty()) {
      terminal.note("There is nothing to write.");
      return false;
    }
    Optional<String> refusal = WritePlan.whyNoWrite(plans);
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    changes.forEach(terminal::note);
    if (!yes) {
      terminal.note(WriteChoice.HINT);
    }
    terminal.confirm(yes, "Write " + WritePlan.countToWrite(plans) + ", as listed.");
    return true;
  }

  private void store(Project project, int index, List<SlaveParameters> results) {
    Project changed = SlaveParameters.storeAll(results, project, index);
    if (!changed.equals(project)) {
      edited.write(changed, file);
      terminal.note("Stored the devices' values in " + file + ".");
      if (can.link().isSimulation()) {
        terminal.note("Warning: " + SlaveParameters.SIMULATED);
      }
    }
    results.forEach(result -> result.notStored().forEach(terminal::note));
  }

  /** Prints each value once, and then whenever it changes. */
  private List<SlaveParameters> watch(Session session, Station slave) {
    List<SlaveParameters> rounds = new ArrayList<>();
    AtomicInteger done = new AtomicInteger();
    Set<String> shown = new HashSet<>();
    Set<List<Boolean>> outcomes = new HashSet<>();
    LiveParameters.watch(
        session,
        slave,
        LiveParameters.only(choice.only),
        read -> {
          // Text may run for days, so it keeps only what decides the exit code.
          if (json || outcomes.add(List.of(read.complete(), read.silent()))) {
            rounds.add(read);
          }
          if (!json) {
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
