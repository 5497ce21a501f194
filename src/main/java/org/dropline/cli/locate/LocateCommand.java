package org.dropline.cli.locate;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dropline.cli.plc.PlcOpening;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.EditedFile;
import org.dropline.cli.shell.LinkOptions;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.online.locate.Locate;
import org.dropline.online.locate.LocatedArea;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.online.locate.Locations;
import org.dropline.plc.Reference;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import org.dropline.support.JsonText;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "locate",
    description =
        "Find the real PLC address of each slave's data. It only listens and reads. If an address"
            + " is not the one in the project, the exit code is 1.",
    footer = "%nExample: dropline locate line.dnet --link slcan:COM3 --plc srtp:192.168.0.10")
public final class LocateCommand extends BaseCommand {
  private static final int FAST_SECONDS = 30;
  private static final int SLOW_SECONDS = 180;
  private static final long EXIT_WAIT_SECONDS = 8;
  private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(5);

  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Mixin LinkOptions can = new LinkOptions();

  @Option(
      names = "--plc",
      required = true,
      paramLabel = "PLC",
      description = "The PLC: " + PlcName.FORMS + ".")
  String plc = "";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Stop after this long, if some areas are still undecided. Default: "
              + FAST_SECONDS
              + ", or "
              + SLOW_SECONDS
              + " over SNP.")
  @Nullable Integer seconds;

  @Option(names = "--adopt", description = "Save the found addresses in the project.")
  boolean adopt;

  @Mixin ModuleOption module = new ModuleOption();

  private volatile boolean stopped;
  private @Nullable Locations latest;
  private long shownNanos;

  LocateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (seconds != null && seconds < 1) {
      throw new BadInputException("--seconds must be 1 or more.");
    }
    EditedFile edited = new EditedFile(terminal.folder());
    Project project = edited.read(file);
    int index = module.pick(project);
    Locate.requireAreas(project, index);
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Runnable withdraw =
        ExitTasks.add(
            () -> {
              stopped = true;
              ended.completeOnTimeout(false, EXIT_WAIT_SECONDS, TimeUnit.SECONDS).join();
            });
    try {
      return finish(locate(project, index), edited);
    } catch (LinkException lost) {
      // What was found before the link failed may have taken a walk round the machine.
      if (latest != null && latest.count(Verdict.UNDECIDED) < latest.areas().size()) {
        latest.areas().forEach(area -> terminal.note(row(area)));
      }
      throw lost;
    } finally {
      terminal.out().flush();
      ended.complete(true);
      withdraw.run();
    }
  }

  private Locations locate(Project project, int index) {
    LinkName bus = can.link().forModule(project.module(index));
    PlcName name = PlcName.parse(plc);
    BaudChoice rate = can.baud(project.module(index));
    try (CpuClient client = PlcOpening.open(terminal, name);
        BorrowedPort port = terminal.adapters().listen(bus, rate, terminal.job(), Progress.NONE)) {
      PlcOpening.warnOfOtherPlant(terminal, name, client, bus);
      int limit = Objects.requireNonNullElse(seconds, client.slow() ? SLOW_SECONDS : FAST_SECONDS);
      terminal.note(
          "Locating for up to " + limit + " s. Only data that changes can be found. Ctrl-C stops.");
      long start = System.nanoTime();
      shownNanos = start;
      Locate run = new Locate(project, index, port, client);
      Locations found =
          run.run(
              () -> stopped || System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(limit),
              this::progress);
      if (run.frames() == 0 && !stopped) {
        throw new LinkException(port.silence());
      }
      return found;
    }
  }

  private void progress(Locations now) {
    List<LocatedArea> before = latest == null ? List.of() : latest.areas();
    for (int at = 0; at < before.size(); at++) {
      LocatedArea area = now.areas().get(at);
      if (area.verdict() != before.get(at).verdict()) {
        terminal.note(
            area.label()
                + (area.verdict() == Verdict.CONFIRMED ? " is confirmed at " : " is elsewhere, at ")
                + area.address()
                + ".");
      }
    }
    latest = now;
    if (System.nanoTime() - shownNanos >= PROGRESS_NANOS) {
      shownNanos = System.nanoTime();
      terminal.note(
          now.tally()
              + "."
              + now.areas().stream()
                  .filter(area -> area.verdict() == Verdict.UNDECIDED)
                  .findFirst()
                  .map(area -> " Next is " + area.label() + ". " + area.advice())
                  .orElse(""));
    }
  }

  private int finish(Locations found, EditedFile edited) {
    found.notices().forEach(terminal::note);
    long moved = found.count(Verdict.ELSEWHERE);
    if (!json) {
      found.areas().forEach(area -> terminal.print(row(area)));
      terminal.print(found.tally() + ".");
    }
    if (adopt && moved > 0) {
      Project adopted = found.adopt(found.project());
      edited.write(adopted, file);
      terminal.note(
          "Saved the found address of " + Numbers.count(moved, "area") + " in " + file + ".");
      String overlaps = found.overlaps(adopted);
      if (!overlaps.isEmpty()) {
        terminal.note(overlaps);
      }
    } else if (moved > 0) {
      terminal.note(
          "Correct the addresses in the PLC's configuration, or add --adopt to save them in the"
              + " project.");
    }
    if (json) {
      terminal.json(
          JsonText.object(
              "areas",
              found.areas().stream().map(area -> object(found, area)).toList(),
              "adopted",
              adopt ? moved : null));
    }
    return moved > 0 ? NO : DONE;
  }

  private static String row(LocatedArea area) {
    return String.format(
            Locale.ROOT,
            "%-40s %-10s %-10s %s",
            area.label(),
            Objects.toString(area.planned(), "no address"),
            area.verdict().key(),
            area.detail())
        .stripTrailing();
  }

  private static Map<String, Object> object(Locations found, LocatedArea area) {
    boolean undecided = area.verdict() == Verdict.UNDECIDED;
    List<String> others =
        area.others().isEmpty() ? null : area.others().stream().map(Reference::toString).toList();
    return JsonText.object(
        "module",
        found.project().module(found.module()).slot().toString(),
        "mac",
        area.mac(),
        "field",
        area.id().field(),
        "verdict",
        area.verdict().key(),
        "address",
        area.address() == null ? null : area.address().toString(),
        "candidates",
        undecided ? others : null,
        "copies",
        undecided ? null : others,
        "advice",
        undecided ? area.advice() : null);
  }
}
