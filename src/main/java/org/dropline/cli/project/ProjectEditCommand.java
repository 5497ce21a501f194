package org.dropline.cli.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.EditedFile;
import org.dropline.cli.shell.FindingText;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.Move;
import org.dropline.plc.Span;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A command that changes a project file. An edit that brings a new error leaves the file as it was.
 */
public abstract class ProjectEditCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The project, *.dnet.")
  public Path file;

  @Option(names = "--allow-errors", description = "Save the change even if it causes a new error.")
  boolean allowErrors;

  public final EditedFile edited;

  public ProjectEditCommand(Terminal terminal) {
    super(terminal);
    edited = new EditedFile(terminal.folder());
  }

  /**
   * Saves unless there is a new error. {@code before} must have its nodes at the same positions.
   */
  public final int save(Project before, Project after, String done, Map<String, Object> result) {
    Checked checked = Checker.check(after);
    List<Finding> fresh = checked.notIn(Checker.check(before));
    boolean refused = !allowErrors && fresh.stream().anyMatch(Finding::error);
    if (!refused && (!after.equals(before) || !Files.exists(file))) {
      edited.write(after, file);
    }
    fresh.forEach(finding -> terminal.note(finding.toString()));
    Map<String, Object> document =
        JsonText.object(
            "file", file.toString(), "saved", !refused, "findings", FindingText.json(after, fresh));
    if (refused) {
      terminal.note(
          "Refused: "
              + file
              + (Files.exists(file) ? " was not changed." : " was not made.")
              + " To save with the errors and correct them later, add --allow-errors.");
      if (json) {
        terminal.json(document);
      }
      return NO;
    }
    long older = checked.errors().size() - fresh.stream().filter(Finding::error).count();
    if (older > 0) {
      terminal.note(
          "The project still has "
              + Numbers.count(older, "earlier error")
              + ": run \"dropline check\".");
    }
    document.putAll(result);
    answer(done, document);
    return DONE;
  }

  /** Saves a removal, which is never refused. */
  public final int saveRemoval(Project after, String done) {
    edited.write(after, file);
    answer(done, JsonText.object("file", file.toString(), "saved", true));
    return DONE;
  }

  /** Saves, and tells where the node's data now lies. */
  public final int saveNode(Project before, Project after, NodeRef node, String verb) {
    AddressMap map = AddressMap.of(after);
    StringBuilder text =
        new StringBuilder(
            verb
                + " "
                + after.label(node)
                + (node.isModule() ? "" : ": " + after.station(node).summary()));
    List<Object> areas = new ArrayList<>();
    for (Area area : map.areas(node)) {
      text.append("\n  ")
          .append(map.part(area.id()))
          .append(": ")
          .append(area.span().map(Span::toString).orElse("no address"));
      areas.add(
          JsonText.object(
              "field",
              area.id().field(),
              "bytes",
              area.bytes(),
              "address",
              Objects.toString(area.address(), null)));
    }
    return save(
        before,
        after,
        text.toString(),
        JsonText.object(
            "module",
            after.module(node).slot().toString(),
            "mac",
            after.station(node).mac(),
            "areas",
            areas));
  }

  static List<Map<String, Object>> json(Project project, List<Move> moves) {
    return moves.stream()
        .map(
            move ->
                JsonText.object(
                    "module",
                    project.module(move.area().node()).slot().toString(),
                    "mac",
                    project.station(move.area().node()).mac(),
                    "field",
                    move.area().field(),
                    "from",
                    Objects.toString(move.from(), null),
                    "to",
                    Objects.toString(move.to(), null)))
        .toList();
  }

  /** One line for each item, then a closing line. */
  public static String lines(List<?> items, String last) {
    return Stream.concat(items.stream().map(Object::toString), Stream.of(last))
        .collect(Collectors.joining("\n"));
  }
}
