package org.dropline.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.Adapters;
import org.dropline.support.UserFolder;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What the command line accepts and what it demands, as lines that can be frozen. */
final class Grammar {
  private Grammar() {}

  static List<CommandSpec> commands() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return commands(
            new Cli(
                    new Terminal(
                        nowhere,
                        nowhere,
                        new UserFolder(Path.of("")),
                        new Adapters(new UserFolder(Path.of(""))),
                        null))
                .parser(Commands.names()))
        .toList();
  }

  private static Stream<CommandSpec> commands(CommandLine command) {
    return Stream.concat(
        Stream.of(command.getCommandSpec()),
        command.getSubcommands().values().stream().flatMap(Grammar::commands));
  }

  private static List<String> lines(Function<CommandSpec, List<String>> facts) {
    return commands().stream()
        .flatMap(
            command ->
                facts.apply(command).stream()
                    .map(fact -> (command.qualifiedName() + " " + fact).strip()))
        .distinct()
        .sorted()
        .toList();
  }

  /** Every command, and every command with each of its options. */
  static List<String> names() {
    return lines(
        command -> {
          List<String> flags = new ArrayList<>(List.of(""));
          for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
              flags.add(flag);
              flags.add(option.negatable() ? flag.replace("--", "--no-") : flag);
            }
          }
          return flags;
        });
  }

  /** Each positional argument, and each word of an argument that is one of a few. May only grow. */
  static List<String> accepted() {
    return lines(
        command -> {
          List<String> facts = new ArrayList<>();
          for (PositionalParamSpec argument : command.positionalParameters()) {
            facts.add(name(argument) + " is " + kind(argument));
            if (argument.isMultiValue()) {
              facts.add(name(argument) + " repeats");
            }
          }
          for (ArgSpec argument : command.args()) {
            words(argument).forEach(word -> facts.add(name(argument) + " takes " + word));
          }
          return facts;
        });
  }

  /** The arguments without which a command is refused. A released command gains none. */
  static List<String> required() {
    return lines(
        command ->
            command.args().stream()
                .filter(argument -> argument.required() && argument.group() == null)
                .map(argument -> "needs " + name(argument))
                .toList());
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName()
        : "argument " + (((PositionalParamSpec) argument).index().min() + 1);
  }

  private static String kind(ArgSpec argument) {
    return argument.auxiliaryTypes()[0] == Path.class ? "a file" : "text";
  }

  private static Stream<String> words(ArgSpec argument) {
    Iterable<String> words = argument.completionCandidates();
    return words == null
        ? Stream.of()
        : StreamSupport.stream(words.spliterator(), false)
            .map(word -> word.toLowerCase(Locale.ROOT));
  }
}
