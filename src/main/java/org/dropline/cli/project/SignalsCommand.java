package org.dropline.cli.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.cip.Direction;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Signals;
import org.dropline.project.AreaId;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "signals",
    description = "List or name the bits and words of a node's data.",
    footer = "%nExample: dropline signals line.dnet --mac 5 Ready=0.3")
public final class SignalsCommand extends ProjectEditCommand {
  private static final Pattern FORM = Pattern.compile("(.+)=(\\w+)(?:\\.([0-7]))?(?::(\\w+))?");

  @Mixin ModuleOption module;

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The node.")
  int mac;

  @Option(names = "--connection", paramLabel = "1|2", description = "Default: 1.")
  int connection = 1;

  @Option(names = "--output", description = "The output data. Default: the input data.")
  boolean output;

  @Option(
      names = "--reset",
      description =
          "Remove the area's signals first. With none left, those of the EDS file are used.")
  boolean reset;

  @Parameters(
      index = "1..*",
      paramLabel = "NAME=BYTE[.BIT][:BITS]",
      description = "Ready=0.3 is one bit, Speed=2:16 a word, Code=4 a byte. NAME= removes.")
  List<String> definitions = List.of();

  SignalsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    NodeRef node = module.node(before, mac);
    if (connection < 1
        || connection > 2
        || !before.station(node).connection(connection).enabled()) {
      throw new BadInputException(
          before.label(node)
              + " has no connection "
              + connection
              + ". Choose an enabled one with --connection.");
    }
    Direction direction = output ? Direction.OUTPUT : Direction.INPUT;
    AreaId area = AreaId.data(node, connection, direction);
    List<Signal> signals =
        new ArrayList<>(
            reset ? List.of() : Signals.of(before.station(node), connection, direction));
    definitions.forEach(definition -> define(signals, definition, before.data(area)));
    signals.sort(Comparator.comparingInt(Signal::bitOffset));
    Project after =
        reset || !definitions.isEmpty()
            ? before.withData(area, data -> data.withSignals(signals))
            : before;
    List<Signal> shown = Signals.of(after.station(node), connection, direction);
    Function<Signal, Optional<String>> place =
        signal -> after.data(area).place(signal.bitOffset()).map(DataArea.Place::toString);
    return save(
        before,
        after,
        lines(
            shown.stream()
                .map(
                    signal ->
                        String.format(
                            "%-16s %-8s %s",
                            place.apply(signal).orElse("no address"),
                            Numbers.count(signal.bits(), "bit"),
                            signal.name()))
                .toList(),
            Numbers.count(shown.size(), "signal") + "."),
        Map.of(
            "signals",
            shown.stream()
                .map(
                    signal ->
                        JsonText.object(
                            "name",
                            signal.name(),
                            "bit",
                            signal.bitOffset(),
                            "bits",
                            signal.bits(),
                            "address",
                            place.apply(signal).orElse(null)))
                .toList()));
  }

  private static void define(List<Signal> signals, String definition, DataArea data) {
    if (definition.endsWith("=")) {
      if (!signals.removeIf(signal -> definition.equals(signal.name() + "="))) {
        throw new BadInputException(
            "\"" + definition + "\" removes a signal that is not there. Check its name.");
      }
      return;
    }
    Matcher match = FORM.matcher(definition);
    if (!match.matches()) {
      throw new BadInputException(
          "\""
              + definition
              + "\" is not a signal. Write NAME=BYTE.BIT for a bit, or NAME=BYTE:16 for a word.");
    }
    boolean bit = match.group(3) != null;
    int offset =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                Numbers.parseInt(match.group(2)) * 8L
                    + (bit ? Numbers.parseInt(match.group(3)) : 0));
    Signal signal =
        new Signal(
            match.group(1),
            offset,
            match.group(4) != null ? Numbers.parseInt(match.group(4)) : bit ? 1 : 8);
    Signals.problem(data, signal)
        .ifPresent(
            problem -> {
              throw new RefusedException(problem + " Choose a place within the data.");
            });
    signals.removeIf(other -> other.name().equals(signal.name()));
    signals.add(signal);
  }
}
