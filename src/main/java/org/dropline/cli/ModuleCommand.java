package org.dropline.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.link.CanPort;
import org.dropline.link.SerialLine;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.SerialConsole;
import org.dropline.module.SoftModule;
import org.dropline.online.LinkName;
import org.dropline.online.Links;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "module", description = "Run the soft module until it is stopped.")
final class ModuleCommand extends BaseCommand {
  @Option(names = "--serial", paramLabel = "PORT", description = "The port of its RS-232 console.")
  @Nullable String serial;

  @Option(names = "--link", paramLabel = "LINK", description = "The link to its CAN network.")
  @Nullable String link;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Keep its configuration and firmware in this folder. Default: in memory.")
  @Nullable Path state;

  private final BlockingQueue<Runnable> chores = new LinkedBlockingQueue<>();
  private @Nullable CanPort port;
  private boolean ready;

  ModuleCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (serial == null && link == null) {
      throw new BadInputException(
          "The module needs a way in. Give --serial PORT, --link LINK or both.");
    }
    Loader loader =
        new Loader(state == null ? ModuleMemory.blank() : ModuleMemory.in(state), this::log);
    try (SerialLine line =
        serial == null ? null : SerialLine.open(serial, SerialConsole.BIT_RATE)) {
      if (line != null) {
        startConsole(line, loader);
      }
      if (link == null) {
        announce();
      } else {
        joinNetwork(LinkName.parse(link), loader);
      }
      while (true) {
        chores.take().run();
      }
    } catch (InterruptedException e) {
      return DONE;
    } finally {
      if (port != null) {
        port.close();
      }
    }
  }

  private void startConsole(SerialLine line, Loader loader) {
    Thread console = new Thread(new SerialConsole(line, loader, Progress.NONE)::run, "console");
    console.setUncaughtExceptionHandler(
        (thread, failure) ->
            fail(
                failure instanceof RuntimeException known
                    ? known
                    : new IllegalStateException(failure)));
    console.setDaemon(true);
    console.start();
  }

  /** An adapter's baud rate is set as it opens, so a new rate means opening it again. */
  private void joinNetwork(LinkName name, Loader loader) {
    if (port != null) {
      port.close();
    }
    Baud baud = loader.address().baud();
    CanPort opened = Links.open(name, baud);
    port = opened;
    opened.execute(() -> opened.onFailure(this::fail));
    AtomicReference<SoftModule> module = new AtomicReference<>();
    module.set(
        new SoftModule(
            opened,
            loader,
            this::log,
            wanted -> {
              if (wanted != baud) {
                Objects.requireNonNull(module.get()).stop();
                chores.add(() -> joinNetwork(name, loader));
              }
              return wanted == baud;
            }));
    Futures.whenDone(
        Objects.requireNonNull(module.get()).start(),
        online -> chores.add(this::announce),
        this::fail);
  }

  private void announce() {
    if (!ready) {
      ready = true;
      answer("ready", JsonText.object("ready", true));
      terminal.out().flush();
    }
  }

  private void log(String line) {
    chores.add(() -> terminal.note(line));
  }

  private void fail(RuntimeException failure) {
    chores.add(
        () -> {
          throw failure;
        });
  }
}
