package org.dropline.cli.project;

import java.util.List;
import java.util.Map;
import org.dropline.cli.shell.Terminal;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Lists;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reserve",
    description = "List, add or remove PLC ranges that Dropline must not use.",
    footer = "%nExample: dropline reserve line.dnet Lamps Q201 Q232")
public final class ReserveCommand extends ProjectEditCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "What uses the range.")
  @Nullable String name;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "FIRST",
      description = "Its first reference, such as Q201.")
  @Nullable Reference first;

  @Parameters(
      index = "3",
      arity = "0..1",
      paramLabel = "LAST",
      description = "Its last reference, such as Q232.")
  @Nullable Reference last;

  @Option(names = "--remove", description = "Remove the ranges of that name.")
  boolean remove;

  ReserveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
    String wanted = name;
    if (wanted == null && !remove) {
      answer(
          lines(
              project.reserved().stream().map(range -> range.span() + "  " + range.name()).toList(),
              Numbers.count(project.reserved().size(), "reserved range") + "."),
          project.reserved().stream()
              .map(
                  range ->
                      JsonText.object(
                          "name",
                          range.name(),
                          "start",
                          range.span().start().toString(),
                          "length",
                          range.span().length()))
              .toList());
      return DONE;
    }
    if (remove) {
      List<Reservation> kept =
          project.reserved().stream().filter(range -> !range.name().equals(wanted)).toList();
      if (kept.size() == project.reserved().size()) {
        throw new BadInputException(
            file
                + " has no reserved range of that name. Run the command without options to list"
                + " them.");
      }
      return saveRemoval(project.withReserved(kept), "Removed \"" + wanted + "\".");
    }
    if (wanted == null
        || first == null
        || last == null
        || first.table() != last.table()
        || first.number() > last.number()) {
      throw new BadInputException(
          "Give the first and the last reference of the range, in one table, such as I1 I32. In a"
              + " batch file leave out the percent signs, because Windows removes the text between"
              + " two of them.");
    }
    Span span = new Span(first, last.number() - first.number() + 1);
    return save(
        project,
        project.withReserved(Lists.plus(project.reserved(), new Reservation(wanted, span))),
        "Reserved " + span + " for \"" + wanted + "\".",
        Map.of());
  }
}
