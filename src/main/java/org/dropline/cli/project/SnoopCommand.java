package org.dropline.cli.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Snoop;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snoop",
    description = "List or set the %%AIG words that a Control Station snoops.",
    footer = "%nExample: dropline snoop line.dnet --mac 4 1=2:1")
public final class SnoopCommand extends ProjectEditCommand {
  private static final Pattern FORM =
      Pattern.compile("(?i)(?:%?AIG)?([0-9]+)=(?:([^:]+):([0-9]+))?");

  @Mixin ModuleOption module;

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The Control Station.")
  int mac;

  @Parameters(
      index = "1..*",
      paramLabel = "AIG=SOURCE:WORD",
      description =
          "SOURCE is a MAC ID, M for the master, or a relative ID such as +1. AIG= clears.")
  List<String> definitions = List.of();

  SnoopCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    NodeRef node = module.slave(before, mac);
    if (!before.station(node).device().snoops()) {
      throw new RefusedException(
          before.label(node)
              + " is not a Control Station. Choose an OCS100, OCS200, OCS250, RCS210 or MiniOCS.");
    }
    List<Snoop> map = new ArrayList<>(before.station(node).snooping());
    for (String definition : definitions) {
      Matcher match = FORM.matcher(definition);
      if (!match.matches()) {
        throw new BadInputException(
            "\"" + definition + "\" is not AIG=SOURCE:WORD. Write, for example, 1=5:2 or 2=M:1.");
      }
      int aig = Numbers.parseInt(match.group(1));
      map.removeIf(snoop -> snoop.aig() == aig);
      if (match.group(2) != null) {
        map.add(Snoop.of(aig, match.group(2), Numbers.parseInt(match.group(3))));
      }
      map.sort(Comparator.comparingInt(Snoop::aig));
    }
    List<Integer> fragmented = before.module(node).fragmentedMacs();
    return save(
        before,
        before.withStation(node, station -> station.withSnooping(map)),
        lines(map, "Mark as fragmented in Cscape: MAC IDs " + fragmented),
        JsonText.object(
            "snooping",
            map.stream()
                .map(
                    snoop ->
                        JsonText.object(
                            "aig", snoop.aig(), "source", snoop.sourceText(), "word", snoop.word()))
                .toList(),
            "fragmented",
            fragmented));
  }
}
