package org.dropline.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dropline.project.ModuleType;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;

/** Reads the LEDs on the front of a module. The meanings are the manuals'; the advice is ours. */
public final class Leds {
  /** What an LED can show. */
  public enum State {
    OFF,
    GREEN,
    FLASHING_GREEN,
    RED,
    FLASHING_RED,
    FLASHING_RED_GREEN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static final String BUS = "the baud rate, both terminators, the drop and the 24 V";

  private Leds() {}

  /** In the order in which their states are given. */
  public static List<String> names(ModuleType type) {
    return switch (type) {
      case DNM200, DNS201 -> List.of("Module Status", "Network Status", "Network Power");
      case DNT250 -> List.of("Module Status", "Network Status");
    };
  }

  /** {@code text} is a model, which a project can stand in for, and then a state for each LED. */
  static List<Reading> read(String text, Optional<RackModule> module) {
    List<String> words =
        new ArrayList<>(
            List.of(
                text.strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("(flashing|blinking)[\\s_-]+", "flashing-")
                    .replaceAll("red\\s*/\\s*green|green\\s*/\\s*red", "red-green")
                    .replaceAll("(?<!flashing-)red-green", "flashing-red-green")
                    .split("[\\s\\h,;]+")));
    boolean named = words.get(0).matches(".*\\d.*");
    ModuleType type =
        named
            ? ModuleType.parse(words.remove(0))
            : module
                .map(RackModule::type)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "Name the module first, or give a project. For example: DNM200 green"
                                + " flashing-red green."));
    List<String> names = names(type);
    if (words.size() < 2 || words.size() > names.size()) {
      throw new BadInputException(
          "Give the state of each LED of the "
              + type
              + ", in this order: "
              + String.join(", ", names)
              + ".");
    }
    List<State> states = words.stream().map(Leds::state).toList();
    List<Reading> meanings =
        new ArrayList<>(
            List.of(module(type, states.get(0)), network(type, states.get(1), states.get(0))));
    if (states.size() > 2) {
      meanings.add(power(states.get(2), states.get(0)));
    }
    List<Reading> readings = new ArrayList<>();
    for (int at = 0; at < meanings.size(); at++) {
      Reading meaning = meanings.get(at);
      readings.add(
          new Reading(
              names.get(at) + " is " + states.get(at) + ": " + meaning.text(), meaning.check()));
    }
    return readings;
  }

  private static State state(String word) {
    return Arrays.stream(State.values())
        .filter(state -> state.toString().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + word
                        + "\" is not a state of an LED. Use one of: "
                        + Arrays.stream(State.values())
                            .map(State::toString)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  private static Reading module(ModuleType type, State state) {
    return switch (state) {
      case OFF ->
          new Reading(
              "the module has no power from the rack.",
              "Check the rack's power supply. With the power off, check that the module is"
                  + " seated.");
      case GREEN -> Reading.of("the module works normally.");
      case FLASHING_GREEN ->
          switch (type.configTool()) {
            case MACHINE_EDITION ->
                new Reading(
                    "the module waits, because its configuration is missing, incomplete or wrong.",
                    "Check the rack and slot in Machine Edition, and store the configuration.");
            case DNCFG ->
                new Reading("the module has no configuration.", "Download one with DNCFG.");
          };
      case FLASHING_RED ->
          new Reading(
              "the module has a fault from which it can recover.", "Read the PLC's fault tables.");
      case RED ->
          new Reading(
              "the module has a fault from which it cannot recover.",
              "Read the PLC's fault tables."
                  + (type.takesCommreqs() ? " COMMREQ 9 gives the error code." : "")
                  + " When the machine is safe, cycle the power. If the fault returns, replace"
                  + " the module.");
      case FLASHING_RED_GREEN -> selfTest();
    };
  }

  private static Reading selfTest() {
    return new Reading(
        "the module is testing itself.", "Wait. If it does not end, cycle the rack's power.");
  }

  private static Reading network(ModuleType type, State state, State module) {
    boolean horner =
        switch (type) {
          case DNM200, DNS201 -> false;
          case DNT250 -> true;
        };
    return switch (state) {
      case OFF ->
          new Reading(
              "the module is not online. It has no power, or has not finished its duplicate MAC ID"
                  + " check.",
              module == State.GREEN
                  ? "Check that another node is on the bus, and " + BUS + "."
                  : "Correct what Module Status shows first.");
      case GREEN -> Reading.of("the module is online, with at least one connection.");
      case FLASHING_GREEN ->
          new Reading(
              "the module is online, but has no connection.",
              type.master()
                  ? "Check that its scan list has the slaves' MAC IDs and sizes."
                  : "Check that a master has this MAC ID in its scan list, with the same sizes.");
      case FLASHING_RED ->
          horner && module == State.FLASHING_GREEN
              ? new Reading("the module has no configuration.", "Download one with DNCFG.")
              : new Reading(
                  "at least one connection has timed out.",
                  type.master()
                      ? "The slave status bits show which slave. Check its power and its drop."
                      : "Check that the master is running, and the cable to it.");
      case RED ->
          new Reading(
              "the module cannot communicate on the network.",
              "Check that no other node has its MAC ID, and " + BUS + ".");
      case FLASHING_RED_GREEN ->
          horner
              ? selfTest()
              : new Reading(
                  "the module found a network access error, and is in the Communication Faulted"
                      + " state.",
                  "Check that no other node has its MAC ID, and " + BUS + ".");
    };
  }

  private static Reading power(State state, State module) {
    return switch (state) {
      case GREEN -> Reading.of("the network has power.");
      case RED ->
          new Reading(
              "the network has no power.",
              "Check the 24 V supply, its fuse, and V+ and V- at the module's connector.");
      case OFF, FLASHING_GREEN, FLASHING_RED, FLASHING_RED_GREEN ->
          new Reading(
              "GE's manual gives only red and green for this LED.",
              module == State.OFF
                  ? "Correct what Module Status shows first."
                  : "Check that you gave the LEDs in the right order.");
    };
  }
}
