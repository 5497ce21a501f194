package org.dropline.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Help;

/** The list of commands in "dropline --help", under the task that each one serves. */
final class HelpByTask {
  private HelpByTask() {}

  static String render(Help help) {
    StringBuilder text = new StringBuilder();
    for (Commands.Task task : Commands.Task.values()) {
      Map<String, Help> commands = new LinkedHashMap<>();
      Commands.names(task).stream()
          .filter(help.subcommands()::containsKey)
          .forEach(name -> commands.put(name, help.subcommands().get(name)));
      text.append(help.createHeading("%n" + task.title() + ":%n"));
      text.append(help.commandList(commands));
    }
    return text.toString();
  }
}
