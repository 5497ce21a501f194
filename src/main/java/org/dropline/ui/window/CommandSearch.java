package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.control.Button;
import org.dropline.ui.editing.SearchList;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Finds any command or tab by a few letters of its name, and runs it. */
final class CommandSearch extends ThemedDialog<MenuCommand> {
  static final String LABEL = "Search Commands…";

  private CommandSearch(Workbench workbench) {
    super(workbench, "Search Commands");
    List<MenuCommand> all = commands(workbench);
    SearchList<MenuCommand> list =
        new SearchList<>(
            "Type a part of the name of a command or a tab",
            query -> search(all, query),
            command -> command.label() + (command.enabled() ? "" : "  (not available now)"),
            command -> command.place() + "    " + command.keys());
    list.setEmptyText("No command matches. Try fewer letters.");
    setContent(list);
    Button run = addOkCancel("Run", () -> Objects.requireNonNull(list.chosen().getValue()));
    run.disableProperty().bind(list.chosen().map(command -> !command.enabled()).orElse(true));
    list.onDoubleClick(run::fire);
    focusFirst(list.query());
  }

  static void open(Workbench workbench) {
    new CommandSearch(workbench).showAndWait().ifPresent(MenuCommand::run);
  }

  /** Those of the menu bar, and those that only the selected node's own menu has. */
  private static List<MenuCommand> commands(Workbench workbench) {
    List<MenuCommand> all = new ArrayList<>(workbench.commands());
    Set<String> known = all.stream().map(MenuCommand::label).collect(Collectors.toSet());
    workbench.selection().lead().stream()
        .flatMap(
            node ->
                MenuCommand.in(workbench.project().label(node), workbench.nodeMenu().items(node))
                    .stream())
        .filter(command -> !known.contains(command.label()))
        .forEach(all::add);
    all.removeIf(command -> command.label().equals(LABEL));
    return all;
  }

  /** A name that starts with the query comes first, then one that has it, then the rest. */
  static List<MenuCommand> search(List<MenuCommand> all, String query) {
    String typed = query.strip().toLowerCase(Locale.ROOT);
    return all.stream()
        .filter(command -> command.matches(typed))
        .sorted(
            Comparator.comparingInt(
                command -> {
                  int at = command.label().toLowerCase(Locale.ROOT).indexOf(typed);
                  return at < 0 ? 2 : Math.min(at, 1);
                }))
        .toList();
  }
}
