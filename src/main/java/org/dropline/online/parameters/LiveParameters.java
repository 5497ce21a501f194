package org.dropline.online.parameters;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Library;
import org.dropline.eds.Parameter;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.Identities;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/** Reads, writes and verifies the parameters of slaves, by the paths that their EDS files give. */
public final class LiveParameters {
  private static final int MAX_SILENCES_IN_A_ROW = 2;

  private static final Duration WATCH_PAUSE = Duration.ofMillis(500);

  private final Session session;
  private final Station slave;
  private final DataSheet sheet;
  private final int mac;
  private Progress counting;
  private int silences;
  private boolean writeBegun;

  /** {@code mac} is where the device is now, which for a new one is not yet the slave's address. */
  LiveParameters(Session session, Station slave, int mac) {
    this.session = session;
    this.slave = slave;
    this.sheet = Objects.requireNonNullElseGet(slave.device().sheet(), Library::generic);
    this.mac = mac;
    this.counting = session.progress();
  }

  /** The slaves that have parameters: all of a module's, or the one at a MAC ID. */
  public static List<Station> slaves(RackModule module, @Nullable Integer mac) {
    List<Station> slaves =
        (mac == null ? module.slavesByMac() : List.of(slave(module, mac)))
            .stream().filter(slave -> !reachable(slave).isEmpty()).toList();
    slaves.forEach(slave -> requireOneNodeAt(module, slave.mac()));
    return slaves;
  }

  private static void requireOneNodeAt(RackModule module, int mac) {
    if (module.stations().stream().filter(node -> node.mac() == mac).count() > 1) {
      throw new RefusedException(
          "Two nodes of the project have MAC ID "
              + Numbers.twoDigits(mac)
              + ", so the device could get the parameters of the wrong node. Give each node its own"
              + " MAC ID.");
    }
  }

  public static Station slave(RackModule module, int mac) {
    requireOneNodeAt(module, mac);
    return module
        .slave(mac)
        .orElseThrow(
            () ->
                new BadInputException(
                    module.label()
                        + " has no slave at MAC ID "
                        + Numbers.twoDigits(mac)
                        + ". Give one of its scan list."));
  }

  /** The parameters that the slave's EDS file gives a path to. */
  public static List<Parameter> reachable(Station slave) {
    DataSheet sheet = slave.device().sheet();
    return sheet == null
        ? List.of()
        : sheet.parameters().stream()
            .filter(
                parameter ->
                    parameter
                        .path()
                        .filter(path -> path.attribute() > 0 && path.attribute() <= 0xFF)
                        .isPresent())
            .toList();
  }

  /**
   * A warning for each value that the project holds and that no job can reach. Version 1.0.0 sent
   * some of them to the Parameter Object.
   */
  public static List<String> withoutAddress(Station slave) {
    DataSheet sheet = slave.device().sheet();
    if (sheet == null) {
      return List.of();
    }
    Set<Integer> reached =
        reachable(slave).stream().map(Parameter::number).collect(Collectors.toSet());
    return sheet.parameters().stream()
        .filter(parameter -> slave.parameters().containsKey(parameter.number()))
        .filter(parameter -> !parameter.readOnly() && !reached.contains(parameter.number()))
        .map(
            parameter ->
                "Warning: "
                    + slave.label()
                    + ": "
                    + parameter
                    + " is "
                    + parameter.display(SlaveParameters.chosen(slave).orDefault(parameter))
                    + " in the project, but the EDS file gives no address for it. Dropline does"
                    + " not read, compare or write it. Check it on the device yourself.")
        .toList();
  }

  /** The same for all of a module's slaves, or the one at a MAC ID. */
  public static List<String> withoutAddress(RackModule module, @Nullable Integer mac) {
    return module.slavesByMac().stream()
        .filter(slave -> mac == null || slave.mac() == mac)
        .flatMap(slave -> withoutAddress(slave).stream())
        .toList();
  }

  /** The parameters with these numbers, or all where none is given. */
  public static Predicate<Parameter> only(Collection<Integer> numbers) {
    return parameter -> numbers.isEmpty() || numbers.contains(parameter.number());
  }

  /** Changes nothing. A slave that is silent or is another device does not stop the rest. */
  public static List<SlaveParameters> read(
      Session session, List<Station> slaves, Predicate<Parameter> chosen) {
    return slaves.stream()
        .map(
            slave -> {
              session.progress().step("Reading the parameters of " + slave.label());
              return new LiveParameters(session, slave, slave.mac()).read(chosen);
            })
        .toList();
  }

  /** Carries out the plans, and returns them with what the slaves hold afterwards. */
  public static List<WritePlan> write(Session session, WriteLog log, List<WritePlan> plans) {
    return plans.stream()
        .map(
            plan ->
                plan.toWrite().isEmpty()
                    ? plan
                    : new LiveParameters(session, plan.slave(), plan.slave().mac())
                        .write(log, plan))
        .toList();
  }

  /** Refuses a number that is none of the slave's parameters. */
  public static void requireKnown(Station slave, Collection<Integer> numbers) {
    List<Integer> known = reachable(slave).stream().map(Parameter::number).toList();
    for (int number : numbers) {
      if (!known.contains(number)) {
        throw new BadInputException(
            slave.label()
                + " has no parameter "
                + number
                + " that can be read. \"params compare --json\" lists them all.");
      }
    }
  }

  /**
   * Reads the chosen parameters again and again, until the listener returns false or the work is
   * cancelled. The slave is let go between rounds, so that a master can take it at any time.
   */
  public static void watch(
      Session session,
      Station slave,
      Predicate<Parameter> chosen,
      Predicate<SlaveParameters> listener) {
    session.progress().step("Watching " + slave.label());
    LiveParameters watched = new LiveParameters(session, slave, slave.mac());
    watched.counting = Progress.NONE;
    while (listener.test(watched.read(chosen))) {
      session.pause(WATCH_PAUSE);
    }
  }

  SlaveParameters read(Predicate<Parameter> chosen) {
    return connected(() -> readValues(chosen));
  }

  private SlaveParameters connected(Supplier<List<LiveValue>> work) {
    try {
      LiveNode node = Browser.identify(session, mac);
      requireRightDevice(slave, node);
      if (!node.scanned()) {
        allocateForStoredPaths();
      }
      return new SlaveParameters(slave, work.get(), "", false, node.scanned());
    } catch (NoAnswerException | RefusedException e) {
      String problem =
          e.getMessage()
              + (writeBegun ? " Some values may have been written: the write log lists them." : "");
      return new SlaveParameters(slave, List.of(), problem, e instanceof NoAnswerException, false);
    } finally {
      session.disconnect(mac);
    }
  }

  /**
   * Some EDS files choose a connection's data through its path attributes, which exist only while
   * it is allocated. It gets no packet rate, and is released with the explicit connection.
   */
  private void allocateForStoredPaths() {
    Set<Integer> instances =
        reachable(slave).stream()
            .filter(this::isStoredConnectionPath)
            .map(parameter -> parameter.path().orElseThrow().instance())
            .collect(Collectors.toSet());
    for (Connection connection : slave.connections()) {
      if (instances.contains(Allocation.instance(connection.type()))) {
        session.request(mac, Allocation.allocate(connection.type().allocationBit(), session.mac()));
      }
    }
  }

  private boolean isStoredConnectionPath(Parameter parameter) {
    return Role.of(parameter) == Role.IO_CHOICE
        && slave.parameters().containsKey(parameter.number());
  }

  static void requireRightDevice(Station slave, LiveNode node) {
    Identity wanted = slave.device().identity();
    Identity found = node.identity();
    if (wanted != null && (found == null || !Identities.accepts(wanted, found))) {
      throw new RefusedException(
          "The device at MAC ID "
              + Numbers.twoDigits(node.mac())
              + " is "
              + node.title()
              + (found == null ? "" : " (" + found + ")")
              + ", not "
              + slave.device().title()
              + " ("
              + wanted
              + "). Nothing was written to it.");
    }
  }

  private List<LiveValue> readValues(Predicate<Parameter> chosen) {
    List<Parameter> wanted = reachable(slave).stream().filter(chosen).toList();
    List<LiveValue> values = new ArrayList<>();
    Map<Integer, String> live = new HashMap<>(slave.parameters());
    for (Parameter parameter : wanted) {
      LiveValue value = readValue(parameter);
      values.add(value);
      if (value.live() != null) {
        live.put(parameter.number(), value.live());
      }
      counting.advance(values.size(), wanted.size());
    }
    return values.stream()
        .map(value -> value.scaled(sheet.scaledFor(value.parameter(), live)))
        .toList();
  }

  private LiveValue readValue(Parameter parameter) {
    LiveValue unread = LiveValue.unread(parameter, SlaveParameters.chosen(slave));
    if (parameter.writeOnly()) {
      return unread;
    }
    CipPath path = parameter.path().orElseThrow();
    try {
      ExplicitReply reply =
          session.request(
              mac, ExplicitRequest.get(path.classId(), path.instance(), path.attribute()));
      silences = 0;
      return reply.ok()
          ? unread.withLive(parameter.decode(reply.data()))
          : unread.withProblem(
              path.classId() == Classes.CONNECTION && !unread.kept() ? "" : "not read: " + reply);
    } catch (RefusedException e) {
      // The value's line names the parameter already.
      return unread.withProblem(e.getMessage().replace(parameter + ": ", ""));
    } catch (NoAnswerException e) {
      requireAlive();
      return unread.withProblem("not read: no answer");
    }
  }

  /** Some firmware ignores a class that it lacks; only a node that is gone ignores its identity. */
  private void requireAlive() {
    if (++silences >= MAX_SILENCES_IN_A_ROW) {
      session.request(mac, ExplicitRequest.get(Classes.IDENTITY, 1, 1));
      silences = 0;
    }
  }

  WritePlan write(WriteLog log, WritePlan plan) {
    session.progress().step("Writing the parameters of " + slave.label());
    return plan.after(connected(() -> writeAndVerify(log, plan)));
  }

  private List<LiveValue> writeAndVerify(WriteLog log, WritePlan plan) {
    List<LiveValue> values = plan.toWrite();
    writeBegun = true;
    Map<Integer, String> problems = writeAll(log, plan);
    String unsaved = problems.size() < values.size() ? save(log) : "";
    values.forEach(value -> problems.putIfAbsent(value.number(), unsaved));
    session.progress().step("Verifying the parameters of " + slave.label());
    return readValues(only(plan.read().values().stream().map(LiveValue::number).toList())).stream()
        .map(
            value -> {
              String why = problems.getOrDefault(value.number(), "");
              return why.isEmpty() ? value : value.withProblem(why);
            })
        .toList();
  }

  /** One value may limit another, so those that are refused get a second turn after the rest. */
  private Map<Integer, String> writeAll(WriteLog log, WritePlan plan) {
    Map<Integer, String> problems = new HashMap<>();
    List<LiveValue> values = new ArrayList<>();
    for (LiveValue value : plan.toWrite()) {
      plan.invalid(value)
          .ifPresentOrElse(
              why -> problems.put(value.number(), "not written: " + why), () -> values.add(value));
    }
    List<LiveValue> again = new ArrayList<>();
    boolean anyTaken = false;
    for (int at = 0; at < values.size(); at++) {
      ExplicitReply reply = writeValue(log, values.get(at), problems).orElse(null);
      if (reply != null && reply.ok()) {
        anyTaken = !again.isEmpty();
      } else if (reply != null) {
        again.add(values.get(at));
      }
      session.progress().advance(at + 1, values.size());
    }
    for (LiveValue value : anyTaken ? again : List.<LiveValue>of()) {
      problems.remove(value.parameter().number());
      writeValue(log, value, problems);
    }
    return problems;
  }

  /** Empty when the request was refused here or nothing came back. */
  private Optional<ExplicitReply> writeValue(
      WriteLog log, LiveValue value, Map<Integer, String> problems) {
    Parameter parameter = value.parameter();
    CipPath path = parameter.path().orElseThrow();
    try {
      ExplicitRequest request =
          ExplicitRequest.set(
              path.classId(), path.instance(), path.attribute(), parameter.encode(value.stored()));
      ExplicitReply reply =
          log.write(session, mac, request, parameter + " = " + value.storedText());
      if (!reply.ok()) {
        problems.put(parameter.number(), "refused: " + reply);
      }
      return Optional.of(reply);
    } catch (RefusedException e) {
      problems.put(parameter.number(), e.getMessage());
    } catch (NoAnswerException e) {
      requireAlive();
      problems.put(parameter.number(), "the write got no answer");
    }
    return Optional.empty();
  }

  /** Why the values will not outlast a power cycle; empty when they will. */
  private String save(WriteLog log) {
    if (!sheet.parameterClass().needsSave()) {
      return "";
    }
    ExplicitReply reply =
        log.write(
            session,
            mac,
            new ExplicitRequest(Services.SAVE, Classes.PARAMETER, 0, new byte[0]),
            "save the parameters");
    return reply.ok() ? "" : "written but not saved: " + reply;
  }
}
