package org.dropline.online.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dropline.cip.Identity;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Puts a new device in a failed slave's place. {@link #plan} only reads; {@link #apply} writes. */
public record Swap(Commissioning move, SlaveParameters found) {
  /** Where new devices arrive. */
  public static final int FACTORY_MAC = 63;

  /** What was done, and the parameters as they were last read. */
  public record Result(String message, SlaveParameters parameters, boolean verified) {}

  /** Refuses another product, an old address that still answers, and a value out of range. */
  public static Swap plan(Session session, Station slave, int from) {
    if (from == slave.mac()) {
      throw new BadInputException(
          slave.label()
              + " already has the new device's address. Only its parameters need writing.");
    }
    Commissioning move = Commissioning.plan(session, from, slave.mac(), null);
    LiveParameters.requireRightDevice(slave, move.node());
    SlaveParameters found =
        required(new LiveParameters(session, slave, from).read(parameter -> true));
    Optional<String> refusal = SlaveParameters.whyNotAll(List.of(found));
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    return new Swap(move, found);
  }

  private static SlaveParameters required(SlaveParameters read) {
    if (!read.problem().isEmpty()) {
      throw read.silent()
          ? new NoAnswerException(read.problem())
          : new RefusedException(read.problem());
    }
    return read;
  }

  /** What {@link #apply} will do, a line for each value, for the user to confirm. */
  public String question() {
    Station slave = found.slave();
    Identity wanted = slave.device().identity();
    Identity live = move.node().identity();
    List<String> lines = new ArrayList<>(found.changes());
    if (wanted == null) {
      lines.add(
          "The project does not say what "
              + slave.label()
              + " is, so the device's identity cannot be checked.");
    } else if (live != null
        && wanted.majorRevision() != 0
        && wanted.majorRevision() != live.majorRevision()) {
      lines.add(
          "The new device has revision "
              + live.revision()
              + "; the project has "
              + wanted.revision()
              + ".");
    }
    lines.add(
        (found.toWrite().isEmpty()
                ? ""
                : "Write " + SlaveParameters.countToWrite(List.of(found)) + ", as listed. ")
            + move.question()
            + " As "
            + slave.label()
            + ", it will get I/O from any master that scans that address.");
    return String.join("\n", lines);
  }

  /** Parameters go first: a master starts the device's I/O as soon as it has the old address. */
  public Result apply(Session session, WriteLog log) {
    Station slave = found.slave();
    if (found.toWrite().isEmpty()) {
      return new Result(move.apply(session, log) + " No parameter needed writing.", found, true);
    }
    move.requireSameNode(session);
    SlaveParameters written =
        required(new LiveParameters(session, slave, move.node().mac()).write(log, found));
    if (!tookAll(written)) {
      return new Result(
          "The device did not take all its parameters, so it stays at MAC ID "
              + Numbers.twoDigits(move.node().mac())
              + ", where no master uses it.",
          written,
          false);
    }
    String moved = move.apply(session, log);
    LiveParameters atHome = new LiveParameters(session, slave, slave.mac());
    SlaveParameters after = atHome.read(parameter -> true);
    if (!after.problem().isEmpty()) {
      return new Result(
          moved
              + " Its parameters were verified before its restart, but could not be read after it. "
              + after.problem(),
          written,
          true);
    }
    // The restart may have lost values that the device does not keep.
    SlaveParameters again =
        new SlaveParameters(
            slave,
            after.values().stream().filter(this::wasConfirmed).toList(),
            "",
            false,
            after.running());
    SlaveParameters last = again.differing().isEmpty() ? after : atHome.write(log, again);
    boolean verified = tookAll(last);
    return new Result(
        moved
            + (verified
                ? " Its parameters are written and verified."
                : " Some of its parameters differ from the project's."),
        last,
        verified);
  }

  private boolean wasConfirmed(LiveValue value) {
    return found.toWrite().stream()
        .anyMatch(planned -> planned.parameter().number() == value.parameter().number());
  }

  private boolean tookAll(SlaveParameters read) {
    return read.problem().isEmpty()
        && read.differing().isEmpty()
        && read.values().stream().filter(this::wasConfirmed).noneMatch(LiveValue::failed);
  }
}
