package org.dropline.ladder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/** Reads the status words, status bits and device status codes of GE's modules. */
final class GeStatus {
  private static final String WIRING =
      "Check the baud rate of every node, both terminators, and the cable.";
  private static final String LOAD =
      "Lower the bus load: lengthen update times, or raise the baud rate.";
  private static final Map<StatusBit, String> CHECKS =
      Map.of(
          StatusBit.BO,
          WIRING + " Then cycle the network's power.",
          StatusBit.BW,
          WIRING,
          StatusBit.ER,
          WIRING,
          StatusBit.TA,
          "Check that the module is plugged in, and that another node has power and the same baud"
              + " rate.",
          StatusBit.TO,
          LOAD,
          StatusBit.RO,
          LOAD,
          StatusBit.ML,
          LOAD,
          StatusBit.IDLE1,
          "Check that the other master's PLC is in Run.",
          StatusBit.IDLE2,
          "Check that the other master's PLC is in Run.",
          StatusBit.SERA,
          "Read it with COMMREQ 2 and answer with 3 or 8.");

  private GeStatus() {}

  static List<Reading> statusWords(int[] words) {
    List<Reading> readings = new ArrayList<>(bits(1, words[0]));
    if (readings.isEmpty()) {
      readings.add(Reading.of("No other master is connected to this module."));
    }
    readings.addAll(network(words[1]));
    if (words.length > 2) {
      readings.add(Reading.of("Firmware " + revision(words[2])));
    }
    return readings;
  }

  static List<Reading> network(int word) {
    List<Reading> readings = new ArrayList<>(bits(2, word));
    if ((word & StatusBit.BP.mask()) == 0) {
      readings.add(
          new Reading(
              "No bus power is reported.", "Measure 24 V between the red and black terminals."));
    }
    if ((word & StatusBit.OL.mask()) == 0) {
      readings.add(
          new Reading(
              "The module is not online.",
              "Read the module header with COMMREQ 9 for the reason."));
    }
    return readings;
  }

  static List<Reading> bits(int word, int value) {
    return StatusBit.setIn(word, value).stream()
        .map(bit -> new Reading(bit + ": " + bit.meaning(), CHECKS.getOrDefault(bit, "")))
        .toList();
  }

  /** BCD: 0x0110 is 1.10. */
  static String revision(int word) {
    return String.format("%X.%02X", word >> 8, word & 0xFF);
  }

  /** One bit for each MAC ID, as both the DNM200 and the DNT250 report it. */
  static List<Reading> deviceBits(int[] words, Optional<RackModule> module) {
    List<Integer> active =
        IntStream.range(0, 64)
            .filter(mac -> (words[mac / 16] >> (mac % 16) & 1) != 0)
            .boxed()
            .toList();
    List<Reading> readings =
        new ArrayList<>(
            List.of(
                Reading.of(
                    active.isEmpty()
                        ? "No slave is active."
                        : "Active: "
                            + active.stream()
                                .map(mac -> node(mac, module))
                                .collect(Collectors.joining(", ")))));
    module.ifPresent(
        master -> {
          String status =
              master.type().takesCommreqs() ? " COMMREQ 4 gives the master's reason." : "";
          master.slavesByMac().stream()
              .filter(slave -> !active.contains(slave.mac()))
              .forEach(
                  slave ->
                      readings.add(
                          new Reading(
                              slave.label() + " is not active.",
                              "Check its power, drop, MAC ID and sizes." + status)));
          active.stream()
              .filter(mac -> mac != master.mac() && master.slave(mac).isEmpty())
              .forEach(
                  mac ->
                      readings.add(
                          new Reading(
                              "MAC ID " + mac + " is active but not in this project.",
                              "Check that the PLC runs this project's scan list.")));
        });
    return readings;
  }

  static String node(int mac, Optional<RackModule> module) {
    return module
        .flatMap(master -> master.slave(mac))
        .map(Station::label)
        .orElse(Numbers.twoDigits(mac));
  }

  static List<Reading> device(int word) {
    List<Reading> readings =
        new ArrayList<>(
            List.of(
                DeviceStatus.ofCode(word & 0xFF)
                    .map(status -> new Reading(status.toString(), check(status)))
                    .orElse(
                        new Reading(
                            "Status " + Classes.hex(word & 0xFF) + " is reserved.",
                            "Check that this is word 2 of a reply to COMMREQ 4."))));
    for (int area = 1; area <= 2; area++) {
      if ((word >> (12 + area) & 1) != 0) {
        readings.add(
            new Reading(
                "Input area " + area + " receives idle.",
                "The slave sends no data: check that it is in Run."));
      }
    }
    return readings;
  }

  private static String check(DeviceStatus status) {
    return switch (status) {
      case SCANNED -> "";
      case NOT_IN_LIST -> "Check the MAC ID, and that the PLC has the current configuration.";
      case IDLE -> "Check that the module is online and the slave has a connection.";
      case TIMED_OUT, UCMM_ERROR -> "Check the slave's power, drop, MAC ID and baud rate.";
      case BUSY -> "Another master or a tool is using the slave. Remove it from that scan list.";
      case ALLOCATION_ERROR -> "Check that the slave offers the configured connection types.";
      case WRONG_VENDOR, WRONG_DEVICE_TYPE, WRONG_PRODUCT_CODE ->
          "Another device is at this MAC ID. Compare the project with the live network.";
      case WRONG_INPUT_SIZE_1, WRONG_OUTPUT_SIZE_1, WRONG_INPUT_SIZE_2, WRONG_OUTPUT_SIZE_2 ->
          "Set the size in the configuration to the device's size. Browsing shows the real sizes.";
      case PACKET_RATE_1_ERROR, PACKET_RATE_2_ERROR, INHIBIT_ERROR ->
          "Check that the slave accepts the update and inhibit times.";
      default ->
          "The slave stopped answering during its set-up. Check its drop, then cycle its power.";
    };
  }
}
