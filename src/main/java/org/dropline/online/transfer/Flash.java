package org.dropline.online.transfer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dropline.link.serial.Dialogue;
import org.dropline.link.serial.Greeting;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.link.serial.XmodemSender;
import org.dropline.module.SerialConsole;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.WriteLog;
import org.dropline.support.BadInputException;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/**
 * GE's firmware upgrade: ENTER until the boot code greets, then Xmodem. A greeting that comes back
 * afterwards means that the module did not take the file.
 *
 * @param longBlocks 1K blocks, which some receivers do not accept
 * @param patience how long to press ENTER while the user cycles the power
 */
public record Flash(Firmware firmware, boolean longBlocks, Duration patience) {
  public static final int USUAL_WAIT_SECONDS = 20;
  public static final String UNTRIED =
      "Flashing follows GE's documented procedure, and has not been tried on a real module.";

  private static final String INCOMPLETE =
      " The module's firmware may be incomplete: flash it again before use.";
  private static final Duration KEY_REPEAT = Duration.ofMillis(50);
  private static final Duration LISTEN_FIRST = Duration.ofMillis(100);
  private static final Duration LISTEN_LAST = Duration.ofSeconds(2);

  /** lrzsz, the slowest receiver that we know, repeats its start byte every 14 s. */
  private static final Duration START_BYTE = Duration.ofSeconds(16);

  private static final Duration VERDICT = Duration.ofSeconds(5);

  /** For a greeting that began in time, but has not ended. */
  private static final Duration REST_OF_IT = Duration.ofMillis(700);

  /** What the user agrees to first. */
  public String question(String port) {
    return "The firmware of the module on "
        + port
        + " will be replaced with "
        + firmware
        + ", and the rack's power must be cycled. "
        + UNTRIED;
  }

  /**
   * The end of a flash that did not fail.
   *
   * @param said what the module printed after the transfer
   * @param watched false when the port was lost before the greeting could have come back
   */
  public record Outcome(Firmware firmware, List<String> said, boolean watched) {
    /** What was proven, what was not, and what to do next. */
    public String report() {
      return "Flashed "
          + firmware
          + ": the module acknowledged every block"
          + (watched
              ? ", and its greeting did not come back within " + VERDICT.toSeconds() + " s."
              : ". The port was then lost, so Dropline could not see whether the greeting came"
                  + " back.")
          + " This does not prove that the file is the right firmware, or that it starts. Now"
          + " disconnect the serial cable, cycle the rack's power, and check the module's LEDs.";
    }
  }

  public Outcome run(Adapters adapters, String port, WriteLog log, Progress progress) {
    try (SerialLine line = adapters.serial(port, SerialConsole.BIT_RATE, "flash")) {
      return log.record(
          new LinkName.Serial(port).toString(),
          "module",
          "flash " + firmware,
          () -> run(line, progress),
          outcome -> "done");
    }
  }

  /** The port of a link that can carry firmware. */
  public static String port(LinkName link) {
    if (link instanceof LinkName.Serial serial) {
      return serial.port();
    }
    throw new BadInputException(
        "Firmware goes through the module's RS-232 port, not " + link + ". Use serial:PORT.");
  }

  Outcome run(SerialLine line, Progress progress) {
    Dialogue dialogue = Dialogue.ofTool(line, progress);
    Greeting greeting = new Greeting(dialogue);
    progress.step("Pressing ENTER on " + line.name() + ". Cycle the rack's power now.");
    Optional<Xmodem.Check> check = awaitBootCode(dialogue, greeting);
    greeting.lines().forEach(text -> progress.step("> " + text));
    if (check.isEmpty()) {
      throw greeting.answered()
          ? new LinkException(
              "The device on "
                  + line.name()
                  + " answered but did not start Xmodem. Nothing was sent. Try again, and cycle the"
                  + " rack's power when asked.")
          : greeting.unanswered(
              "Check the straight-through cable, and cycle the rack's power while Dropline presses"
                  + " ENTER.");
    }
    progress.step("Sending " + firmware);
    try {
      XmodemSender.patient(dialogue, check.get()).send(firmware.image(), longBlocks);
    } catch (CancelledException e) {
      throw new CancelledException("Cancelled." + INCOMPLETE);
    } catch (LinkException e) {
      throw new LinkException(e.getMessage() + INCOMPLETE, e);
    } catch (RefusedException e) {
      throw new RefusedException(e.getMessage() + INCOMPLETE, e);
    }
    progress.step("Watching for " + VERDICT.toSeconds() + " s whether the greeting comes back");
    return verdict(dialogue, greeting);
  }

  private Optional<Xmodem.Check> awaitBootCode(Dialogue dialogue, Greeting greeting) {
    long deadline = dialogue.in(patience);
    Duration pause = LISTEN_FIRST;
    while (!greeting.listenUntil(greeting::answered, dialogue.in(pause))) {
      if (dialogue.passed(deadline)) {
        // A receiver that takes ENTER for line noise answers only once the line is quiet.
        return greeting.awaitStart(dialogue.in(LISTEN_LAST));
      }
      dialogue.write(Dialogue.ENTER);
      pause = KEY_REPEAT;
    }
    return greeting.awaitStart(dialogue.in(START_BYTE));
  }

  private Outcome verdict(Dialogue dialogue, Greeting before) {
    Greeting after = new Greeting(dialogue);
    BooleanSupplier waitsAgain = () -> after.repeats(before) || after.start().isPresent();
    boolean failed;
    boolean watched = true;
    try {
      failed =
          after.listenUntil(waitsAgain, dialogue.in(VERDICT))
              || (after.answered() && after.listenUntil(waitsAgain, dialogue.in(REST_OF_IT)));
    } catch (LinkException lost) {
      // A restart can take a USB port with it, and the file had been acknowledged to its end.
      failed = waitsAgain.getAsBoolean();
      watched = false;
    } catch (CancelledException e) {
      throw new CancelledException(
          "Cancelled. The module acknowledged every block, but Dropline did not see whether the"
              + " greeting came back. Cycle the rack's power and check the module's LEDs.");
    }
    if (failed) {
      throw new RefusedException(
          "The greeting came back on "
              + dialogue.port()
              + ", so the transfer failed. Check that the file is this module's firmware and flash"
              + " again.");
    }
    return new Outcome(firmware, after.lines(), watched);
  }
}
