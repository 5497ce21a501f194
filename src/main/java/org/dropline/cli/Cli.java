package org.dropline.cli;

import java.io.File;
import java.lang.reflect.Constructor;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.dropline.cip.Baud;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.DroplineException;
import org.dropline.support.ErrorLog;
import org.dropline.support.LinkException;
import org.dropline.support.Memory;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.dropline.support.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Parses a command line, runs the command, and turns failures into messages and exit codes. */
public final class Cli {
  private final Terminal terminal;

  public Cli(Terminal terminal) {
    this.terminal = terminal;
  }

  /** False where the arguments ask for the window: none, or one project file. */
  public static boolean isCommand(String... args) {
    if (args.length != 1) {
      return args.length > 1;
    }
    String word = args[0];
    if (word.startsWith("-")) {
      return true;
    }
    // A project's name is asked for first, since the table loads every command.
    return !ProjectFile.namedProject(word)
        && (Commands.names().contains(word) || !new File(word).isFile());
  }

  public int run(String... args) {
    try {
      // picocli reads every class that it is given, so give it only the one that is asked for.
      boolean named = args.length > 0 && Commands.names().contains(args[0]);
      return parser(named ? List.of(args[0]) : Commands.names()).execute(args);
    } catch (OutOfMemoryError full) {
      return failed(full, wantsJson(args));
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Prints why the window cannot open and returns the exit code. */
  public int refuseWindow(String reason) {
    terminal.note(
        reason + " The commands work without a window: run \"dropline --help\" to list them.");
    return BaseCommand.BAD_INPUT;
  }

  /** The parser of the named commands. */
  CommandLine parser(List<String> names) {
    CommandSpec root = CommandSpec.create().name("dropline").version("Dropline " + Version.text());
    root.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .customSynopsis(
            "dropline [FILE.dnet]      open the window", "       dropline COMMAND [--help]")
        .description("A DeviceNet configurator for GE Series 90-30 PLCs.")
        .commandListHeading("")
        .footer(
            "%nEach command's help has an example: dropline new --help",
            "Exit codes: 0 done, 1 the answer is no, 2 bad usage or file, 3 link failed.");
    CommandLine parser = new CommandLine(root, new Factory());
    parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, HelpByTask::render);
    for (String name : names) {
      parser.addSubcommand(name, Commands.type(name));
    }
    acceptWords(parser);
    TraceOption.addTo(parser);
    return parser
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setExecutionStrategy(parsed -> TraceOption.run(parsed, terminal))
        .registerConverter(int.class, converter(Numbers::parseInt))
        .registerConverter(Integer.class, converter(Numbers::parseInt))
        .registerConverter(Reference.class, converter(Reference::parse))
        .registerConverter(Path.class, converter(Cli::file))
        .registerConverter(Slot.class, converter(Slot::parse))
        .registerConverter(Baud.class, converter(text -> Baud.ofKbps(Numbers.parseInt(text))))
        .setParameterExceptionHandler((failure, args) -> wrongUsage(failure, wantsJson(args)))
        .setExecutionExceptionHandler(
            (failure, command, parsed) ->
                failed(failure, wantsJson(parsed.originalArgs().toArray(String[]::new))));
  }

  /** Known before the arguments are parsed, and also where they cannot be. */
  public static boolean wantsJson(String... args) {
    return List.of(args).contains("--json");
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (BadInputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  /** Every argument that is one of a few words takes it in either case, and lists the choices. */
  private static void acceptWords(CommandLine command) {
    for (ArgSpec argument : command.getCommandSpec().args()) {
      for (Class<?> type : argument.auxiliaryTypes()) {
        if (type.isEnum()) {
          acceptWords(command, type);
        }
      }
    }
    for (CommandLine nested : command.getSubcommands().values()) {
      acceptWords(nested);
    }
  }

  private static <T> void acceptWords(CommandLine command, Class<T> type) {
    command.registerConverter(type, text -> word(type, text));
  }

  private static <T> T word(Class<T> type, String text) {
    List<String> known = new ArrayList<>();
    for (T choice : type.getEnumConstants()) {
      String name = ((Enum<?>) choice).name();
      if (name.equalsIgnoreCase(text)) {
        return choice;
      }
      known.add(name.toLowerCase(Locale.ROOT));
    }
    throw new TypeConversionException(
        "\"" + text + "\" is unknown. Use one of: " + String.join(", ", known) + ".");
  }

  /** Other programs read "-" as a standard stream, so nobody who types it wants a file. */
  private static Path file(String name) {
    if (name.isEmpty() || name.equals("-")) {
      throw new BadInputException("\"" + name + "\" names no file. Give a file's name.");
    }
    UserFiles.requireNoDevice(name);
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "\"" + name + "\" cannot name a file: " + e.getReason() + ". Give another name.", e);
    }
  }

  private int wrongUsage(ParameterException failure, boolean json) {
    terminal.fail(String.valueOf(failure.getMessage()), json);
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err());
    terminal.note(
        "Run \""
            + failure.getCommandLine().getCommandSpec().qualifiedName()
            + " --help\" for the usage.");
    return BaseCommand.BAD_INPUT;
  }

  /** Keeps the stack traces of other threads off the terminal. Full memory ends the process. */
  public Cli guardingThreads(String... args) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (Memory.ranOut(failure)) {
            int code = failed(failure, wantsJson(args));
            terminal.out().flush();
            terminal.err().flush();
            System.exit(code);
          }
          terminal.note(unexpected(failure));
        });
    return this;
  }

  private String unexpected(Throwable failure) {
    return "Dropline had an unexpected error: "
        + failure
        + ". "
        + ErrorLog.record(terminal.folder(), failure);
  }

  private int failed(Throwable failure, boolean json) {
    if (Memory.ranOut(failure)) {
      terminal.fail(Memory.ADVICE, json);
      return BaseCommand.BAD_INPUT;
    }
    if (!(failure instanceof DroplineException expected)) {
      terminal.fail(unexpected(failure), json);
      return BaseCommand.BAD_INPUT;
    }
    terminal.fail(expected.getMessage(), json);
    if (failure instanceof LinkException) {
      return BaseCommand.LINK_FAILED;
    }
    return failure instanceof BadInputException ? BaseCommand.BAD_INPUT : BaseCommand.NO;
  }

  /** Gives nested commands, such as "eds show", their terminal. */
  private final class Factory implements CommandLine.IFactory {
    @Override
    public <K> K create(Class<K> type) throws Exception {
      if (!BaseCommand.class.isAssignableFrom(type)) {
        return CommandLine.defaultFactory().create(type);
      }
      Constructor<K> constructor = type.getDeclaredConstructor(Terminal.class);
      // Nested commands are private to their package.
      constructor.setAccessible(true);
      return constructor.newInstance(terminal);
    }
  }
}
