package org.dropline.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dropline.mapping.Area;
import org.dropline.mapping.Signals;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.AreaId;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;

/** The named parts of any area, a module's own status and commands included. */
final class AreaSignals {
  private static final List<String> STATUS_WORDS =
      List.of("Server status", "Network status", "Firmware ID");

  /** Chapter 4 of Horner's manual; without explicit support only the first two, and one command. */
  private static final List<String> HORNER_STATUS =
      List.of(
          "Node offline",
          "Scanning stopped",
          "Explicit complete",
          "Explicit buffer error",
          "Explicit get error",
          "Explicit bad MAC ID",
          "Explicit not configured",
          "Explicit node offline",
          "Explicit no connection",
          "Explicit timed out",
          "Explicit other error",
          "Explicit overrun",
          "Explicit put error",
          "UCMM enable error");

  private static final List<String> HORNER_COMMANDS = List.of("Stop scanning", "Send explicit");
  private static final List<String> HORNER_WORDS =
      List.of("Transmit buffer", "Transmit bytes", "Receive buffer", "Receive bytes");

  /**
   * A signal, counted from the start of its area.
   *
   * @param owner the node that it speaks of, which for a status bit is not the area's
   */
  record Named(NodeRef owner, String name, int bitOffset, int bits) {
    /** The references that hold it, in an area that starts at {@code start}. */
    Span span(Reference start) {
      Reference first = Reference.ofBit(start.table(), start.bitOffset() + bitOffset);
      Reference last = Reference.ofBit(start.table(), start.bitOffset() + bitOffset + bits - 1);
      return new Span(first, last.number() - first.number() + 1);
    }

    /** Whether it shares its words with other data. */
    boolean partOfWord(Reference start) {
      return !start.table().discrete() && (bitOffset % 16 != 0 || bits % 16 != 0);
    }

    /** "bit 3" or "bits 8 to 15", counted from 0 in its first word. */
    String bitsInWord() {
      int first = bitOffset % 16;
      return bits == 1 ? "bit " + first : "bits " + first + " to " + (first + bits - 1);
    }
  }

  private AreaSignals() {}

  static List<Named> of(Project project, Area area) {
    NodeRef node = area.id().node();
    boolean explicit = project.module(node).get(ModuleSettings.EXPLICIT_SUPPORT);
    return switch (area.id().kind()) {
      case SLAVE_STATUS, BLOCK_AI -> online(project, node.module());
      case NETWORK_STATUS -> series(node, STATUS_WORDS, 16);
      case BLOCK_I -> series(node, explicit ? HORNER_STATUS : HORNER_STATUS.subList(0, 2), 1);
      case BLOCK_Q -> series(node, explicit ? HORNER_COMMANDS : HORNER_COMMANDS.subList(0, 1), 1);
      case BLOCK_AQ -> series(node, HORNER_WORDS, 16);
      case INPUT, OUTPUT, INPUT_WORDS, OUTPUT_WORDS -> data(project, area);
    };
  }

  private static List<Named> online(Project project, int module) {
    return project.nodes(module).stream()
        .filter(node -> !node.isModule())
        .map(node -> new Named(node, "Online", project.station(node).mac(), 1))
        .filter(bit -> bit.bitOffset() >= 0 && bit.bitOffset() <= Station.MAX_MAC)
        .toList();
  }

  private static List<Named> series(NodeRef node, List<String> names, int bits) {
    return IntStream.range(0, names.size())
        .mapToObj(at -> new Named(node, names.get(at), at * bits, bits))
        .toList();
  }

  private static List<Named> data(Project project, Area area) {
    AreaId id = area.id();
    DataArea data = project.data(id);
    int skipped = id.kind().wordPart() ? data.leadingBytes() * 8 : 0;
    return Signals.of(project.station(id.node()), id.connection(), id.kind().direction()).stream()
        .filter(signal -> Signals.problem(data, signal).isEmpty())
        .map(it -> new Named(id.node(), it.name(), it.bitOffset() - skipped, it.bits()))
        .filter(signal -> signal.bitOffset() >= 0 && signal.bitOffset() < area.bytes() * 8L)
        .sorted(Comparator.comparingInt(Named::bitOffset))
        .toList();
  }

  /** A node's name, without its MAC ID or slot. */
  static String title(Project project, NodeRef node) {
    return node.isModule() ? project.module(node).title() : project.station(node).title();
  }
}
