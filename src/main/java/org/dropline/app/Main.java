package org.dropline.app;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cli.Cli;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.Adapters;
import org.dropline.support.ExitTasks;
import org.dropline.support.UserFolder;
import org.dropline.support.windows.WindowsArguments;
import org.dropline.ui.window.Launcher;

/** The entry point: runs a command, or opens the window. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    run(WindowsArguments.ofJava(args, Main.class.getName()));
  }

  /** Called by Dropline.exe and dropline-cli.exe, with their whole command line. */
  public static void launch(String commandLine) {
    run(WindowsArguments.ofLauncher(commandLine));
  }

  private static void run(String[] args) {
    UserFolder folder = UserFolder.ofEnvironment();
    if (Cli.isCommand(args)) {
      System.exit(command(folder, args));
    }
    Adapters adapters = new Adapters(folder);
    // Added first, so that it runs last, after every job has released its nodes.
    ExitTasks.add(adapters::close);
    Optional<String> refusal =
        Launcher.run(folder, adapters, Stream.of(args).findFirst().map(Path::of));

    System.exit(refusal.map(reason -> cli(folder, args).refuseWindow(reason)).orElse(0));
  }

  static int command(UserFolder folder, String[] args) {
    return cli(folder, args).guardingThreads(args).run(args);
  }

  private static Cli cli(UserFolder folder, String[] args) {
    return new Cli(Terminal.ofProcess(folder, new Adapters(folder), Cli.wantsJson(args)));
  }
}
