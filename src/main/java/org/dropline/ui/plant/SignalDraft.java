package org.dropline.ui.plant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dropline.cip.Direction;
import org.dropline.mapping.Signals;
import org.dropline.project.AreaId;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/**
 * The signals of one node's data areas while they are edited, as lines of name, byte, bit, bits.
 */
final class SignalDraft {
  private final NodeRef node;
  private Project project;

  SignalDraft(Project project, NodeRef node) {
    this.project = project;
    this.node = node;
  }

  /** The node's areas that hold data. */
  static List<AreaId> areas(Project project, NodeRef node) {
    List<AreaId> areas = new ArrayList<>();
    for (int number = 1; number <= 2; number++) {
      for (Direction direction : Direction.values()) {
        if (project.station(node).connection(number).bytes(direction) > 0) {
          areas.add(AreaId.data(node, number, direction));
        }
      }
    }
    return areas;
  }

  Project project() {
    return project;
  }

  /** "Polled input, 4 bytes". */
  String title(AreaId area) {
    return project.station(node).connection(area.connection()).type().label()
        + " "
        + area.kind().label()
        + ", "
        + Numbers.count(project.data(area).bytes(), "byte");
  }

  List<List<String>> lines(AreaId area) {
    return texts(Signals.of(project.station(node), area.connection(), area.kind().direction()));
  }

  List<List<String>> linesOfSheet(AreaId area) {
    return texts(described(area));
  }

  private List<Signal> described(AreaId area) {
    return Signals.fromSheet(project.station(node), area.connection(), area.kind().direction());
  }

  /** The lines, and a signal of so many bits in each place that they leave free. */
  List<List<String>> filled(AreaId area, List<List<String>> lines, int bits) {
    DataArea data = project.data(area);
    List<Signal> signals = new ArrayList<>(lines.stream().map(line -> read(area, line)).toList());
    BitSet taken = new BitSet();
    signals.forEach(signal -> taken.set(signal.bitOffset(), signal.bitOffset() + signal.bits()));
    for (int at = 0; at + bits <= data.bytes() * 8; at += Math.min(bits, 8)) {
      Signal signal = new Signal(bits == 1 ? "Bit " + at : "Word " + at / 16, at, bits);
      boolean aligned = bits == 1 || data.place(at).map(place -> place.bit() == 0).orElse(true);
      if (aligned
          && taken.get(at, at + bits).isEmpty()
          && Signals.problem(data, signal).isEmpty()) {
        signals.add(signal);
        taken.set(at, at + bits);
      }
    }
    signals.sort(Comparator.comparingInt(Signal::bitOffset));
    return texts(signals);
  }

  /** A line for the first bit after the last line's signal. */
  List<String> next(AreaId area, List<List<String>> lines) {
    int end =
        lines.stream()
            .map(line -> read(area, line))
            .mapToInt(signal -> signal.bitOffset() + signal.bits())
            .max()
            .orElse(0);
    return texts(List.of(new Signal("", end < project.data(area).bytes() * 8 ? end : 0, 1))).get(0);
  }

  /** Where a line's signal lies in PLC memory. */
  String address(AreaId area, List<String> line) {
    Signal signal = place(area, line);
    DataArea data = project.data(area);
    Optional<DataArea.Place> first = data.place(signal.bitOffset());
    Optional<DataArea.Place> last = data.place(signal.bitOffset() + signal.bits() - 1);
    if (first.isEmpty() || last.isEmpty()) {
      return "No address yet";
    }
    boolean oneReference = first.get().reference().equals(last.get().reference());
    return first.get() + (oneReference ? "" : " to " + last.get().reference());
  }

  /** Signals that match the sheet's are not stored, so that they follow the sheet. */
  void take(AreaId area, List<List<String>> lines) {
    List<Signal> signals = lines.stream().map(line -> read(area, line)).toList();
    if (!lines.equals(lines(area))) {
      List<Signal> own = signals.equals(described(area)) ? List.of() : signals;
      project = project.withData(area, data -> data.withSignals(own));
    }
  }

  private Signal read(AreaId area, List<String> line) {
    Signal signal = place(area, line);
    if (signal.name().isEmpty()) {
      throw new BadInputException(
          "The signal at byte " + line.get(1) + " has no name. Name it, or remove its line.");
    }
    return signal;
  }

  private Signal place(AreaId area, List<String> line) {
    int bytes = Numbers.parseInt(line.get(1));
    int bit = Numbers.parseInt(line.get(2));
    DataArea data = project.data(area);
    if (bit < 0 || bit > 7 || bytes < 0 || bytes >= data.bytes()) {
      throw new BadInputException(
          "Bytes are numbered from 0 to "
              + (data.bytes() - 1)
              + ", and the bits of a byte from 0 to 7.");
    }
    Signal signal = new Signal(line.get(0), bytes * 8 + bit, Numbers.parseInt(line.get(3)));
    Optional<String> problem = Signals.problem(data, signal);
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    return signal;
  }

  private static List<List<String>> texts(List<Signal> signals) {
    return signals.stream()
        .map(
            signal ->
                List.of(
                    signal.name(),
                    Integer.toString(signal.bitOffset() / 8),
                    Integer.toString(signal.bitOffset() % 8),
                    Integer.toString(signal.bits())))
        .toList();
  }
}
