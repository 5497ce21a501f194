package org.dropline.cli.diagnose;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.diagnose.Network;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.recorder.RecordedEvent;
import org.dropline.online.recorder.Recording;
import org.dropline.support.JsonText;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    description = "Listen for days, and save the traffic around each fault. It sends nothing.",
    footer = "%nExample: dropline record --link slcan:COM3 --project line.dnet -o night-shift")
public final class RecordCommand extends BaseCommand {
  @Option(
      names = "--link",
      required = true,
      paramLabel = "LINK",
      description = "The CAN link to listen on. \"dropline links\" lists them.")
  String link = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for the captures and the list of events. An earlier list is continued.")
  Path folder = Path.of("");

  @Option(
      names = "--max-mb",
      paramLabel = "N",
      description = "The limit of the folder, in MB. Default: 1000.")
  int megabytes = Recording.USUAL_MEGABYTES;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this long. Default: at Ctrl-C.")
  @Nullable Integer seconds;

  @Mixin NetworkOptions options = new NetworkOptions();

  private final Set<String> told = new HashSet<>();
  private List<RecordedEvent> events = List.of();
  private Map<Integer, String> printed = Map.of();
  private int earlier = -1;

  public RecordCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    NetworkOptions.requireSeconds(seconds);
    Network network = options.network();
    LinkName name = NetworkOptions.link(link, network);
    return options.finishingOnInterrupt(terminal, () -> record(name, network));
  }

  private int record(LinkName name, Network network) {
    AtomicReference<BorrowedPort> newest = new AtomicReference<>();
    long frames =
        Recording.run(
            () -> {
              BorrowedPort port = options.listen(terminal, name, network);
              newest.set(port);
              terminal.note(
                  "Recording "
                      + name.label()
                      + " to "
                      + folder
                      + (seconds == null ? ". Ctrl-C stops." : "."));
              return port;
            },
            network,
            folder,
            megabytes,
            listener(),
            options.stop(seconds));
    if (frames == 0 && events.isEmpty()) {
      throw new LinkException(Objects.requireNonNull(newest.get()).silence());
    }
    answer(
        Numbers.count(events.size(), "event")
            + " in "
            + Numbers.count(frames, "frame")
            + ". The list is in "
            + folder
            + ".",
        JsonText.object(
            "folder",
            folder.toString(),
            "frames",
            frames,
            "events",
            events.stream().map(RecordedEvent::json).toList()));
    return DONE;
  }

  private Recording.Listener listener() {
    return new Recording.Listener() {
      @Override
      public void events(List<RecordedEvent> all) {
        if (earlier < 0) {
          earlier = all.stream().mapToInt(RecordedEvent::number).max().orElse(0);
        }
        events = all.stream().filter(event -> event.number() > earlier).toList();
        events.stream()
            .filter(event -> !gist(event).equals(printed.get(event.number())))
            .forEach(event -> show(event.number() + "  " + event));
        printed =
            events.stream().collect(Collectors.toMap(RecordedEvent::number, RecordCommand::gist));
      }

      @Override
      public void notice(String text) {
        if (told.add(text)) {
          terminal.note(text);
        }
      }
    };
  }

  /** An event is printed again when it turns out to be something else, and when a gap ends. */
  private static String gist(RecordedEvent event) {
    return event.isGap() ? event.message() : event.rule() + event.macs();
  }

  private void show(String line) {
    if (json) {
      terminal.note(line);
    } else {
      terminal.print(line);
      terminal.out().flush();
    }
  }
}
