package org.dropline.online.parameters;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.eds.Parameter;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/**
 * Which of the project's values one slave is to get. Nothing else is written to it.
 *
 * @param selected the numbers of the parameters that are to have the project's value
 */
public record WritePlan(SlaveParameters read, Set<Integer> selected) {
  /**
   * The values that the project holds and, with {@code defaults}, the default of each other
   * setting.
   */
  public static WritePlan of(SlaveParameters read, boolean defaults) {
    return new WritePlan(
        read,
        read.values().stream()
            .filter(value -> value.kept() && (value.chosen() || defaults))
            .map(LiveValue::number)
            .collect(Collectors.toUnmodifiableSet()));
  }

  public Station slave() {
    return read.slave();
  }

  private Stream<Parameter> sharing(LiveValue value) {
    return SlaveParameters.chosen(slave()).sheet().sharing(value.parameter()).stream();
  }

  /** Keeps only these values. An empty list keeps all. */
  public WritePlan only(Collection<Integer> numbers) {
    return numbers.isEmpty() ? this : keep(value -> isAmong(value, numbers));
  }

  /** Leaves these values out, under each number that shares their path. */
  public WritePlan without(Collection<Integer> numbers) {
    return keep(value -> !isAmong(value, numbers));
  }

  private boolean isAmong(LiveValue value, Collection<Integer> numbers) {
    return sharing(value).map(Parameter::number).anyMatch(numbers::contains);
  }

  private WritePlan keep(Predicate<LiveValue> wanted) {
    return new WritePlan(
        read,
        selectedValues()
            .filter(wanted)
            .map(LiveValue::number)
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** The same choice, against a later reading. */
  WritePlan after(SlaveParameters later) {
    return new WritePlan(later, selected);
  }

  private Stream<LiveValue> selectedValues() {
    return read.values().stream().filter(value -> selected.contains(value.number()));
  }

  /** Of the parameters that share a path, the first one speaks for all. */
  private Stream<LiveValue> onePerPath() {
    return selectedValues()
        .filter(
            value ->
                sharing(value)
                    .noneMatch(
                        other ->
                            other.number() < value.number() && selected.contains(other.number())));
  }

  /** What is sent: values that differ, and chosen ones that cannot be read. */
  public List<LiveValue> toWrite() {
    return onePerPath()
        .filter(
            value ->
                value.differs()
                    || (value.chosen() && value.live() == null)
                    || conflict(value).isPresent())
        .toList();
  }

  private Optional<String> conflict(LiveValue value) {
    return value.chosen()
        ? SlaveParameters.chosen(slave()).conflict(value.parameter())
        : Optional.empty();
  }

  /** Why the project's value may not be sent to the device. */
  public Optional<String> invalid(LiveValue value) {
    return conflict(value).or(() -> value.parameter().problem(value.stored()));
  }

  /** The selected values that the device does not have, or that could not be checked. */
  public List<LiveValue> notTaken() {
    return onePerPath()
        .filter(value -> value.differs() || value.failed() || conflict(value).isPresent())
        .toList();
  }

  /** Whether the device has every selected value, as far as it can be read back. */
  public boolean done() {
    return read.problem().isEmpty() && notTaken().isEmpty();
  }

  /** One line for each value that a write would change, for the user to confirm. */
  public List<String> changes() {
    return Stream.concat(
            runningWarning().stream(),
            toWrite().stream().map(value -> slave().label() + ": " + change(value)))
        .toList();
  }

  public Optional<String> runningWarning() {
    return read.running() && !toWrite().isEmpty()
        ? Optional.of(
            slave().label()
                + " is running under a master. A new value can act on the machine at once.")
        : Optional.empty();
  }

  /** "Parameter 1 (Filter) from 10 ms to 250 ms". */
  public String change(LiveValue value) {
    Optional<String> invalid = invalid(value);
    if (invalid.isPresent()) {
      return value.parameter() + " will not be written: " + invalid.get();
    }
    return value.parameter()
        + (value.live() == null ? "" : " from " + value.liveText())
        + " to "
        + value.storedText()
        + (value.chosen() ? "" : ", the default of the EDS file")
        + (value.role().recorded() ? "" : " (" + value.role().reason() + ")");
  }

  /** The values that the device would accept, but that are not selected. */
  public List<LiveValue> leftAlone() {
    return read.values().stream()
        .filter(value -> value.role() != Role.READ_ONLY && !selected.contains(value.number()))
        .toList();
  }

  /** Names each value that is not written or not checked, with the reason. */
  public List<String> notes() {
    String label = slave().label();
    List<String> lines =
        new ArrayList<>(LeftAlone.lines(label + ": not written", leftAlone(), WritePlan::reason));
    lines.addAll(
        LeftAlone.lines(
            label + ": not verified",
            selectedValues().filter(value -> value.parameter().writeOnly()).toList(),
            value -> "write-only"));
    Set<Integer> unusable = new TreeSet<>(slave().parameters().keySet());
    LiveParameters.reachable(slave()).stream()
        .filter(parameter -> !parameter.readOnly())
        .forEach(parameter -> unusable.remove(parameter.number()));
    if (!unusable.isEmpty()) {
      lines.add(
          label
              + ": not written (the EDS file gives no way to write it): "
              + unusable.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + ".");
    }
    return lines;
  }

  private static String reason(LiveValue value) {
    return value.chosen() && value.kept() ? "left out by you" : value.role().reason();
  }

  /** "3 parameters". */
  public static String countToWrite(List<WritePlan> plans) {
    return Numbers.count(validToWrite(plans), "parameter");
  }

  private static long validToWrite(List<WritePlan> plans) {
    return plans.stream()
        .flatMap(plan -> plan.toWrite().stream().filter(value -> plan.invalid(value).isEmpty()))
        .count();
  }

  /** Present when there are values to write and none of them is allowed. */
  public static Optional<String> whyNoWrite(List<WritePlan> plans) {
    return validToWrite(plans) == 0 ? whyNotAll(plans) : Optional.empty();
  }

  /** Names each value to write that is not allowed. */
  static Optional<String> whyNotAll(List<WritePlan> plans) {
    return plans.stream()
        .flatMap(
            plan ->
                plan.toWrite().stream()
                    .filter(value -> plan.invalid(value).isPresent())
                    .map(value -> plan.slave().label() + ": " + plan.change(value)))
        .reduce((lines, line) -> lines + "\n" + line)
        .map(lines -> lines + "\nNothing was written. Correct the project first.");
  }
}
