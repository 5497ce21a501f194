package org.dropline.online.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cip.Direction;
import org.dropline.ladder.Explain;
import org.dropline.ladder.Reading;
import org.dropline.ladder.StatusBit;
import org.dropline.plc.Span;
import org.dropline.project.AreaKind;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/**
 * What a module's status areas in the PLC say.
 *
 * @param slaves by MAC ID. A module that is only a slave is its own one entry
 * @param readings the status in plain words, with what to check next
 */
public record ModuleState(RackModule module, List<SlaveState> slaves, List<Reading> readings) {
  private static final String SAME_ADDRESS =
      "Check that Machine Edition has the same address as the entry sheet.";
  private static final int IO_CONNECTIONS =
      StatusBit.P.mask() | StatusBit.ST.mask() | StatusBit.COS.mask() | StatusBit.CYC.mask();

  /** The areas that {@link #of} needs. */
  static List<Span> spans(RackModule module) {
    return statusAreas(module).stream().flatMap(kind -> span(module, kind).stream()).toList();
  }

  private static List<AreaKind> statusAreas(RackModule module) {
    return module.type().ownAreas().stream()
        .filter(kind -> kind.direction() == Direction.INPUT)
        .toList();
  }

  static Optional<Span> span(RackModule module, AreaKind kind) {
    return Optional.ofNullable(module.addresses().get(kind))
        .map(start -> Span.ofBytes(start, module.ownBytes(kind)));
  }

  /** The area that has one bit for each MAC ID. A slave module has none. */
  static Optional<AreaKind> slaveBits(RackModule module) {
    return Stream.of(AreaKind.SLAVE_STATUS, AreaKind.BLOCK_AI)
        .filter(module.type().ownAreas()::contains)
        .findFirst();
  }

  /** A status area as words; a last odd byte is a word of its own. */
  static Optional<int[]> words(RackModule module, AreaKind kind, PlcImage image) {
    return span(module, kind)
        .flatMap(span -> image.bytes(span.start(), module.ownBytes(kind)))
        .map(PlcExplain::words);
  }

  static ModuleState of(RackModule module, PlcImage image) {
    List<Reading> readings = new ArrayList<>();
    for (AreaKind kind : statusAreas(module)) {
      readings.addAll(
          words(module, kind, image)
              .map(words -> explain(module, kind, words))
              .orElseGet(() -> List.of(unread(module, kind))));
    }
    // What needs a look comes first.
    readings.sort(Comparator.comparing(reading -> reading.check().isEmpty()));
    if (!module.type().master()) {
      return new ModuleState(module, List.of(itself(module, image)), List.copyOf(readings));
    }
    Optional<int[]> bits = slaveBits(module).flatMap(kind -> words(module, kind, image));
    return new ModuleState(
        module,
        module.slavesByMac().stream()
            .map(
                slave ->
                    new SlaveState(
                        module.slot(), slave.mac(), slave.title(), presence(bits, slave.mac())))
            .toList(),
        List.copyOf(readings));
  }

  /** A slave module is online while its first status word shows an I/O connection. */
  private static SlaveState itself(RackModule module, PlcImage image) {
    return new SlaveState(
        module.slot(),
        module.mac(),
        module.title(),
        words(module, AreaKind.NETWORK_STATUS, image)
            .map(
                words ->
                    (words[0] & IO_CONNECTIONS) == 0
                        ? SlaveState.Presence.OFFLINE
                        : SlaveState.Presence.ONLINE)
            .orElse(SlaveState.Presence.UNKNOWN));
  }

  private static SlaveState.Presence presence(Optional<int[]> bits, int mac) {
    if (bits.isEmpty() || mac < 0 || mac > Station.MAX_MAC) {
      return SlaveState.Presence.UNKNOWN;
    }
    return isSet(bits.get(), mac) ? SlaveState.Presence.ONLINE : SlaveState.Presence.OFFLINE;
  }

  private static boolean isSet(int[] words, int bit) {
    return bit >= 0 && bit < 16 * words.length && ((words[bit / 16] >> (bit % 16)) & 1) != 0;
  }

  private static Reading unread(RackModule module, AreaKind kind) {
    return span(module, kind)
        .map(
            span ->
                new Reading(
                    "The PLC did not give the " + kind.label() + " at " + span + ".", SAME_ADDRESS))
        .orElse(
            new Reading(
                "The " + kind.label() + " have no address in the project.",
                "Give them the address that Machine Edition shows."));
  }

  private static List<Reading> explain(RackModule module, AreaKind kind, int[] words) {
    if (kind == AreaKind.NETWORK_STATUS) {
      return statusWords(module, words);
    }
    if (kind == AreaKind.BLOCK_I) {
      return PlcExplain.explain(Explain.DNT250_STATUS, words, module);
    }
    if (module.slaves().size() > 1 && Arrays.stream(words).allMatch(word -> word == 0)) {
      return List.of(
          new Reading(
              "No slave is online.",
              "Check the network's power, the trunk cable and the baud rate. " + SAME_ADDRESS));
    }
    List<Reading> readings = new ArrayList<>();
    if (kind == AreaKind.SLAVE_STATUS && isSet(words, module.mac())) {
      readings.add(
          new Reading(
              "The module's own status bit is 1, but a module always keeps it 0. These may not be"
                  + " its status bits.",
              SAME_ADDRESS));
    }
    PlcExplain.explain(Explain.DEVICE_BITS, words, module).stream()
        .filter(reading -> !reading.check().isEmpty())
        .forEach(readings::add);
    return readings;
  }

  private static List<Reading> statusWords(RackModule module, int[] words) {
    // A running module always shows at least its firmware revision.
    if (Arrays.stream(words).allMatch(word -> word == 0)) {
      return List.of(
          new Reading(
              "The status words at "
                  + module.addresses().get(AreaKind.NETWORK_STATUS)
                  + " are all 0, so no module writes them.",
              "Check the module's LEDs and the fault tables. " + SAME_ADDRESS));
    }
    List<Reading> readings =
        new ArrayList<>(PlcExplain.explain(Explain.STATUS_WORDS, words, module));
    if (module.serves() && (words[0] & IO_CONNECTIONS) == 0) {
      readings.add(
          0,
          new Reading(
              "No master exchanges I/O with this module.",
              "Check that its master has MAC ID "
                  + module.mac()
                  + " in the scan list, with the same sizes and baud rate."));
    }
    return readings;
  }

  public long count(SlaveState.Presence presence) {
    return slaves.stream().filter(slave -> slave.presence() == presence).count();
  }

  /** "DNM200 in slot 0.2: 5 of 6 slaves online". */
  public String summary() {
    if (slaves.isEmpty()) {
      return module.label();
    }
    if (!module.type().master()) {
      return module.label() + ": " + slaves.get(0).presence().toString().toLowerCase(Locale.ROOT);
    }
    return module.label()
        + ": "
        + (count(SlaveState.Presence.UNKNOWN) == slaves.size()
            ? "the state of its slaves is unknown"
            : count(SlaveState.Presence.ONLINE)
                + " of "
                + Numbers.count(slaves.size(), "slave")
                + " online");
  }
}
