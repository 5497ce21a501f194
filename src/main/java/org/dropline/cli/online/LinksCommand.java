package org.dropline.cli.online;

import java.util.Locale;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.LinkKind;
import org.dropline.online.links.LinkSurvey;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;

@Command(
    name = "links",
    description = "List this computer's serial ports and CAN adapters.",
    footer = "%nExample: dropline links")
public final class LinksCommand extends BaseCommand {
  LinksCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    LinkSurvey survey = LinkSurvey.take();
    if (json) {
      terminal.json(
          survey.links().stream()
              .map(
                  it ->
                      JsonText.object(
                          "link", it.link().toString(), "description", it.description()))
              .toList());
    } else {
      survey.links().forEach(it -> row(it.link().toString(), it.description()));
      if (survey.links().isEmpty()) {
        terminal.print("No serial port or CAN adapter was found.");
      }
      terminal.print("\nThe kinds of link:");
      LinkKind.ALL.stream()
          .filter(kind -> kind.use() != LinkKind.Use.WINDOW_ONLY)
          .forEach(kind -> row(kind.form(), kind.description()));
    }
    survey.notes().forEach(terminal::note);
    return DONE;
  }

  private void row(String link, String description) {
    terminal.print(String.format(Locale.ROOT, "%-28s %s", link, description));
  }
}
