package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.Adapters;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class HelpTest {
  @TempDir Path folder;

  private CommandLine parser(List<String> names) {
    UserFolder home = new UserFolder(folder);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Cli(new Terminal(nowhere, nowhere, home, new Adapters(home), null)).parser(names);
  }

  private static Stream<CommandLine> below(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .flatMap(command -> Stream.concat(Stream.of(command), below(command)));
  }

  @Test
  void theCommandsAreListedByTask() {
    String help = new Dropline(folder).ok("--help").out();
    assertThat(help)
        .containsSubsequence("Design a network:", "  new ", "Find a fault:", "  diagnose ");
    Commands.names().forEach(name -> assertThat(help).containsOnlyOnce("\n  " + name + " "));
  }

  /** The example is only parsed. Nothing is run, and no link is opened. */
  @Test
  void everyCommandHasAnExampleThatItAccepts() {
    below(parser(Commands.names()))
        .map(CommandLine::getCommandSpec)
        .forEach(
            command -> {
              String footer = String.join("%n", command.usageMessage().footer());
              assertThat(footer).contains("Example: " + command.qualifiedName());
              String example = footer.split("Example: dropline ", 2)[1].split("%n")[0];
              assertThat(
                      parser(List.of(example.split(" ")[0])).parseArgs(example.split(" ")).errors())
                  .isEmpty();
            });
  }
}
