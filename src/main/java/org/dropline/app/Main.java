package org.dropline.app;

import java.util.List;
import org.dropline.cli.Cli;
import org.dropline.cli.Terminal;
import org.dropline.support.UserFolder;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    UserFolder folder = UserFolder.ofEnvironment();
    Cli cli = new Cli(Terminal.ofProcess(folder, List.of(args).contains("--json")));
    System.exit(cli.run(args));
  }
}
