package org.dropline.online.health;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.browse.LiveNode;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One row of the health table. An attribute that the node refused is not in {@code values}.
 *
 * @param label its address, and its name in the project or else its product name
 * @param baud the rate at which the network runs
 * @param heartbeatFaults what its last heartbeat reported
 */
public record NodeHealth(
    LiveNode node,
    String label,
    Baud baud,
    Map<HealthAttribute, Integer> values,
    List<String> heartbeatFaults,
    HealthVisits.@Nullable Visit lastVisit) {
  public static final String UNKNOWN = "unknown";

  /** The columns of the table, in order. */
  public static final List<Map.Entry<String, Function<NodeHealth, String>>> COLUMNS =
      List.of(
          Map.entry("Node", NodeHealth::label),
          Map.entry("State", NodeHealth::stateText),
          Map.entry("Faults", NodeHealth::faultsText),
          Map.entry(
              "Bus-off count", row -> row.text(HealthAttribute.BUS_OFF_COUNT, String::valueOf)),
          Map.entry("Switches", NodeHealth::switchesText),
          Map.entry("Checksum", NodeHealth::checksumText),
          Map.entry(
              "Heartbeat",
              row ->
                  row.text(
                      HealthAttribute.HEARTBEAT,
                      seconds -> seconds == 0 ? "off" : seconds + " s")));

  private static final List<String> STATES =
      List.of("nonexistent", "self-test", "standby", "operational", "major fault", "major fault");
  private static final int FIRST_FAULT_BIT = 8;
  private static final List<String> FAULT_BITS =
      List.of(
          "minor recoverable fault",
          "minor unrecoverable fault",
          "major recoverable fault",
          "major unrecoverable fault");
  private static final int MAJOR_RECOVERABLE_STATE = 4;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  public NodeHealth {
    values = Map.copyOf(values);
    heartbeatFaults = List.copyOf(heartbeatFaults);
  }

  public Optional<Integer> value(HealthAttribute attribute) {
    return Optional.ofNullable(values.get(attribute));
  }

  private String text(HealthAttribute attribute, Function<Integer, String> shown) {
    return value(attribute).map(shown).orElse(UNKNOWN);
  }

  private String stateText() {
    return text(
        HealthAttribute.STATE,
        state -> state < STATES.size() ? STATES.get(state) : "code " + state);
  }

  /** From its status word, its state and its heartbeat. */
  public List<String> faults() {
    int bits = value(HealthAttribute.STATUS).orElse(0) >> FIRST_FAULT_BIT;
    int state = value(HealthAttribute.STATE).orElse(0);
    if (state == MAJOR_RECOVERABLE_STATE || state == MAJOR_RECOVERABLE_STATE + 1) {
      bits |= 1 << (state - 2);
    }
    List<String> faults = new ArrayList<>();
    for (int bit = 0; bit < FAULT_BITS.size(); bit++) {
      if ((bits >> bit & 1) != 0) {
        faults.add(FAULT_BITS.get(bit));
      }
    }
    return faults.isEmpty() ? heartbeatFaults : faults;
  }

  private String faultsText() {
    return faults().isEmpty()
        ? text(HealthAttribute.STATUS, word -> "none")
        : String.join(", ", faults());
  }

  private String switchesText() {
    List<String> differing = new ArrayList<>();
    macChange().ifPresent(why -> differing.add("MAC ID"));
    baudChange().ifPresent(why -> differing.add("baud rate"));
    if (!differing.isEmpty()) {
      return "other " + String.join(" and ", differing);
    }
    boolean macKnown = knowsAny(HealthAttribute.MAC_SWITCH, HealthAttribute.MAC_SWITCH_CHANGED);
    boolean baudKnown = knowsAny(HealthAttribute.BAUD_SWITCH, HealthAttribute.BAUD_SWITCH_CHANGED);
    if (macKnown == baudKnown) {
      return macKnown ? "agree" : UNKNOWN;
    }
    return macKnown ? "MAC ID agrees" : "baud rate agrees";
  }

  private boolean knowsAny(HealthAttribute one, HealthAttribute other) {
    return values.containsKey(one) || values.containsKey(other);
  }

  private String checksumText() {
    return text(
        HealthAttribute.CHECKSUM,
        now -> hex(now) + (earlierChecksum().isPresent() ? " changed" : ""));
  }

  static String hex(int checksum) {
    return String.format(Locale.ROOT, "0x%04X", checksum);
  }

  /** The checksum of the last visit, where it was another one. */
  public Optional<Integer> earlierChecksum() {
    return Optional.ofNullable(lastVisit)
        .map(HealthVisits.Visit::checksum)
        .filter(
            before ->
                value(HealthAttribute.CHECKSUM).filter(now -> !now.equals(before)).isPresent());
  }

  /** A switch value above 63 means that software sets the address. */
  private Optional<String> macChange() {
    Optional<Integer> setting =
        value(HealthAttribute.MAC_SWITCH).filter(mac -> mac <= Identifiers.MAX_MAC);
    if (setting.isPresent()) {
      return setting
          .filter(mac -> mac != node.mac())
          .map(
              mac ->
                  "Its switches are set to MAC ID "
                      + Numbers.twoDigits(mac)
                      + ". It "
                      + certainty(HealthAttribute.MAC_SWITCH_CHANGED)
                      + " move there at its next power-up. Set them to "
                      + Numbers.twoDigits(node.mac())
                      + ".");
    }
    return value(HealthAttribute.MAC_SWITCH_CHANGED)
        .filter(changed -> changed != 0)
        .map(
            changed ->
                "Its MAC ID switches were changed, so it may move at its next power-up. Set them to"
                    + " "
                    + Numbers.twoDigits(node.mac())
                    + ".");
  }

  private String certainty(HealthAttribute changedFlag) {
    return value(changedFlag).orElse(0) != 0 ? "will" : "may";
  }

  private Optional<String> baudChange() {
    String remedy =
        " leave this " + baud + " network at its next power-up. Set it to " + baud + ".";
    Optional<Baud> setting = rate(HealthAttribute.BAUD_SWITCH);
    if (setting.isPresent()) {
      return setting
          .filter(rate -> rate != baud)
          .map(
              rate ->
                  "Its baud rate switch is set to "
                      + rate
                      + ". It "
                      + certainty(HealthAttribute.BAUD_SWITCH_CHANGED)
                      + remedy);
    }
    if (value(HealthAttribute.BAUD_SWITCH_CHANGED).orElse(0) != 0) {
      return Optional.of("Its baud rate switch was changed. It may" + remedy);
    }
    return rate(HealthAttribute.STORED_BAUD)
        .filter(rate -> rate != baud)
        .map(
            rate ->
                "It has stored the baud rate "
                    + rate
                    + ". Unless it finds the rate itself, it will"
                    + remedy);
  }

  private Optional<Baud> rate(HealthAttribute attribute) {
    return value(attribute)
        .filter(code -> code < Baud.values().length)
        .map(code -> Baud.values()[code]);
  }

  public List<HealthFinding> findings() {
    List<HealthFinding> all = new ArrayList<>();
    BiConsumer<HealthFinding.Kind, String> add =
        (kind, text) -> all.add(new HealthFinding(kind, node.mac(), label + ": " + text));
    if (!faults().isEmpty()) {
      add.accept(
          faults().stream().allMatch(fault -> fault.startsWith("minor"))
              ? HealthFinding.Kind.MINOR_FAULT
              : HealthFinding.Kind.MAJOR_FAULT,
          "It reports a "
              + String.join(" and a ", faults())
              + ". Look at its LEDs and its manual.");
    }
    macChange().ifPresent(text -> add.accept(HealthFinding.Kind.SWITCH, text));
    baudChange().ifPresent(text -> add.accept(HealthFinding.Kind.SWITCH, text));
    value(HealthAttribute.BUS_OFF_COUNT)
        .filter(count -> count > 0)
        .ifPresent(
            count ->
                add.accept(
                    HealthFinding.Kind.BUS_OFF,
                    "It went bus-off "
                        + Numbers.count(count, "time")
                        + ". Check its drop cable, the shield and the terminators."));
    earlierChecksum()
        .ifPresent(
            before ->
                add.accept(
                    HealthFinding.Kind.CHANGED,
                    "Its configuration changed since "
                        + TIME.format(
                            Objects.requireNonNull(lastVisit).time().atZone(ZoneId.systemDefault()))
                        + ": the checksum was "
                        + hex(before)
                        + " and is "
                        + text(HealthAttribute.CHECKSUM, NodeHealth::hex)
                        + ". Compare its parameters with the project."));
    return all;
  }
}
