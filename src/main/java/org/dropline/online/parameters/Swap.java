package org.dropline.online.parameters;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.Identity;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.browse.Comparison;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/**
 * Puts a new device in a failed slave's place. {@link #plan} only reads; {@link #apply} writes.
 *
 * @param otherSizes how the new device's I/O differed from the project's before any write
 */
public record Swap(Commissioning move, WritePlan values, List<String> otherSizes) {
  /** Where new devices arrive. */
  public static final int FACTORY_MAC = 63;

  /** A duplicate MAC ID check takes two seconds. */
  private static final Duration SPARE_POWER_UP = Duration.ofSeconds(3);

  /** What was done, and the parameters as they were last read. */
  public record Result(String message, WritePlan parameters, boolean verified) {}

  public static Swap plan(Session session, Station slave, int from) {
    return plan(session, slave, from, UnaryOperator.identity());
  }

  /**
   * Refuses another product, an old address that still answers, a value out of range, and I/O sizes
   * that no write can change. {@code narrow} leaves values out.
   */
  public static Swap plan(
      Session session, Station slave, int from, UnaryOperator<WritePlan> narrow) {
    if (from == slave.mac()) {
      throw new BadInputException(
          slave.label() + " already has the new device's address. Write its parameters instead.");
    }
    connectSimulatedSpare(session, slave, from);
    Commissioning move = Commissioning.plan(session, from, slave.mac(), null);
    LiveParameters.requireRightDevice(slave, move.node());
    SlaveParameters found =
        required(new LiveParameters(session, slave, from).read(parameter -> true), "");
    WritePlan values = narrow.apply(WritePlan.of(found, false));
    Optional<String> refusal = WritePlan.whyNotAll(List.of(values));
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    Swap swap =
        new Swap(move, values, Comparison.sizeDifferences(slave, measure(session, slave, from)));
    if (!swap.otherSizes.isEmpty() && values.toWrite().isEmpty()) {
      throw new RefusedException(swap.wrongSizes(swap.otherSizes) + " Nothing was written.");
    }
    return swap;
  }

  /** On a simulated network nobody else can take the old device away and connect the new one. */
  private static void connectSimulatedSpare(Session session, Station slave, int from) {
    if (session.port() instanceof BorrowedPort port
        && port.simulatedSlaves().map(all -> all.exchange(slave.mac(), from)).orElse(false)) {
      session.progress().step("Simulating a new device in place of " + slave.label());
      session.pause(SPARE_POWER_UP);
    }
  }

  private static LiveNode measure(Session session, Station slave, int mac) {
    session.progress().step("Reading the I/O sizes of the new device");
    try {
      return Browser.measure(
          session, mac, slave.connections().stream().map(Connection::type).toList());
    } finally {
      session.disconnect(mac);
    }
  }

  private static SlaveParameters required(SlaveParameters read, String consequence) {
    if (!read.problem().isEmpty()) {
      String message = (read.problem() + " " + consequence).strip();
      throw read.silent() ? new NoAnswerException(message) : new RefusedException(message);
    }
    return read;
  }

  public Swap with(WritePlan narrowed) {
    return new Swap(move, narrowed, otherSizes);
  }

  /** What the user must know before the swap. */
  public List<String> warnings() {
    Station slave = values.slave();
    Identity wanted = slave.device().identity();

    List<String> lines = new ArrayList<>();
    lines.addAll(valuesNotRestored());
    if (wanted == null) {
      lines.add(
          "The project does not say which product "
              + slave.label()
              + " is, so the device's identity cannot be checked.");
    } else {
      Identity live = Objects.requireNonNull(move.node().identity());
      if (wanted.majorRevision() != 0 && wanted.majorRevision() != live.majorRevision()) {
        lines.add(
            "The new device has revision "
                + live.revision()
                + "; the project has "
                + wanted.revision()
                + ".");
      }
    }
    if (!otherSizes.isEmpty()) {
      lines.add(
          "The new device "
              + String.join(", and ", otherSizes)
              + ". It gets the address only if the written values correct this.");
    }
    return lines;
  }

  private List<String> valuesNotRestored() {
    return Stream.concat(
            unknownValues().stream(), LiveParameters.withoutAddress(values.slave()).stream())
        .toList();
  }

  private Optional<String> unknownValues() {
    long unknown = values.read().toStore().stream().filter(value -> !value.chosen()).count();
    return unknown == 0
        ? Optional.empty()
        : Optional.of(
            "Warning: the failed device's values were never read for "
                + Numbers.count(unknown, "parameter")
                + ", so the new device keeps its own values for them. Check them before the machine"
                + " runs.");
  }

  /** The change of address, for the user to confirm. */
  public String addressQuestion() {
    return move.question()
        + " Any master that scans "
        + values.slave().label()
        + " will then start its I/O.";
  }

  /** What {@link #apply} will do, a line for each value, for the user to confirm. */
  public String question() {
    List<String> lines = new ArrayList<>(values.changes());
    lines.addAll(warnings());
    lines.add(
        (values.toWrite().isEmpty()
                ? ""
                : "Write " + WritePlan.countToWrite(List.of(values)) + ", as listed. ")
            + addressQuestion());
    return String.join("\n", lines);
  }

  /**
   * Parameters go first, since they can change the I/O sizes. The address goes last: a master
   * starts the device's I/O as soon as it has the old address.
   */
  public Result apply(Session session, WriteLog log) {
    Station slave = values.slave();
    int from = move.node().mac();
    move.requireSameNode(session);
    WritePlan written = values;
    if (!values.toWrite().isEmpty()) {
      written = new LiveParameters(session, slave, from).write(log, values);
      required(written.read(), stays());
      if (!written.done()) {
        return new Result("The device did not take all its parameters. " + stays(), written, false);
      }
    }
    LiveNode measured = measure(session, slave, from);
    List<String> sizes = Comparison.sizeDifferences(slave, measured);
    if (!sizes.isEmpty()) {
      return new Result(wrongSizes(sizes), written, false);
    }
    boolean sized =
        slave.connections().stream().map(Connection::type).allMatch(measured.sizes()::containsKey);
    String moved =
        move.apply(session, log)
            + (sized ? "" : " It does not give its I/O sizes, so they were not checked.");
    Result result =
        values.toWrite().isEmpty()
            ? new Result(" No parameter was written.", written, true)
            : verifyAfterRestart(session, log, written);
    return new Result(
        moved
            + result.message()
            + valuesNotRestored().stream()
                .map(warning -> " " + warning)
                .collect(Collectors.joining()),
        result.parameters(),
        result.verified());
  }

  /** The restart may have lost values that the device does not keep. */
  private Result verifyAfterRestart(Session session, WriteLog log, WritePlan written) {
    LiveParameters atHome = new LiveParameters(session, values.slave(), values.slave().mac());
    WritePlan after = values.after(atHome.read(parameter -> true));
    if (!after.read().problem().isEmpty()) {
      return new Result(
          " The written values were verified before its restart, but could not be read after it. "
              + after.read().problem(),
          written,
          true);
    }
    List<Integer> lost =
        values.toWrite().stream()
            .map(LiveValue::number)
            .filter(after.read().differing().stream().map(LiveValue::number).toList()::contains)
            .toList();
    WritePlan last =
        lost.isEmpty() ? after : values.after(atHome.write(log, after.only(lost)).read());
    return new Result(
        last.done()
            ? " " + WritePlan.countToWrite(List.of(values)) + " written and verified."
            : " Some of its parameters differ from the project's.",
        last,
        last.done());
  }

  private String stays() {
    return "It stays at MAC ID "
        + Numbers.twoDigits(move.node().mac())
        + ", and did not get the old address.";
  }

  private String wrongSizes(List<String> differences) {
    return "The new device "
        + String.join(", and ", differences)
        + ". "
        + stays()
        + " Set its I/O as its manual says; some devices then need a power cycle. Then try again.";
  }
}
