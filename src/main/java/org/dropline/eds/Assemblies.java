package org.dropline.eds;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.dropline.cip.CipPath;
import org.dropline.eds.syntax.EdsEntry;
import org.dropline.eds.syntax.EdsParser;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Literals;
import org.dropline.eds.syntax.Warnings;
import org.jspecify.annotations.Nullable;

/** An EDS file's [Assembly]: which parameter stands where in a block of data. */
final class Assemblies {
  private static final int ASSEMBLY_OBJECT = 4;
  private static final int FIRST_MEMBER = 6;
  private static final int MAX_BITS = 8 * 0xFFFF;

  /** Assemblies that name each other twice over would otherwise unfold without end. */
  private static final int MAX_STEPS = 20_000;

  private record Member(String name, int bits, @Nullable Assembly inner) {}

  private record Assembly(Optional<CipPath> path, int bits, int depth, List<Member> members) {}

  private final Map<Integer, Assembly> byNumber;

  private Assemblies(Map<Integer, Assembly> byNumber) {
    this.byNumber = byNumber;
  }

  static Assemblies read(
      EdsSection section, Map<Integer, Parameter> parameters, Warnings warnings) {
    Reader reader = new Reader(section.numbered("Assem"), parameters, warnings);
    reader.entries.forEach(reader::assembly);
    return new Assemblies(reader.done);
  }

  List<IoMember> members(IoChoice choice) {
    List<IoMember> found = new ArrayList<>();
    choice
        .path()
        .flatMap(this::at)
        .ifPresent(assembly -> unfold(assembly, 0, 8 * choice.bytes(), found, MAX_STEPS));
    return List.copyOf(found);
  }

  private Optional<Assembly> at(CipPath wanted) {
    for (Assembly assembly : byNumber.values()) {
      CipPath path = assembly.path().orElse(null);
      if (path != null
          && path.classId() == wanted.classId()
          && path.instance() == wanted.instance()
          && (path.classId() == ASSEMBLY_OBJECT || path.attribute() == wanted.attribute())) {
        return Optional.of(assembly);
      }
    }
    // With no path of its own, AssemN is instance N.
    return Optional.ofNullable(byNumber.get(wanted.instance()))
        .filter(assembly -> wanted.classId() == ASSEMBLY_OBJECT && assembly.path().isEmpty());
  }

  /** Returns the steps that are left. */
  private static int unfold(
      Assembly assembly, int start, int end, List<IoMember> found, int allowed) {
    int steps = allowed;
    int offset = start;
    for (Member member : assembly.members()) {
      int next = offset + member.bits();
      if (--steps < 0 || offset >= end) {
        break;
      }
      if (member.inner() != null) {
        steps = unfold(member.inner(), offset, Math.min(end, next), found, steps);
      } else if (!member.name().isEmpty() && member.bits() > 0 && next <= end) {
        found.add(new IoMember(member.name(), offset, member.bits()));
      }
      offset = next;
    }
    return steps;
  }

  private static final class Reader {
    private final Map<Integer, EdsEntry> entries;
    private final Map<Integer, Parameter> parameters;
    private final Warnings warnings;
    private final Map<Integer, Assembly> done = new TreeMap<>();
    private final Set<Integer> unfinished = new HashSet<>();

    Reader(Map<Integer, EdsEntry> entries, Map<Integer, Parameter> parameters, Warnings warnings) {
      this.entries = entries;
      this.parameters = parameters;
      this.warnings = warnings;
    }

    Assembly assembly(int number, EdsEntry entry) {
      Assembly known = done.get(number);
      if (known != null) {
        return known;
      }
      unfinished.add(number);
      List<Member> members = new ArrayList<>();
      int bits = 0;
      int depth = 0;
      for (int field = FIRST_MEMBER; field < entry.fields().size(); field += 2) {
        Member member = member(entry, field);
        members.add(member);
        bits = Math.min(MAX_BITS, bits + member.bits());
        depth = Math.max(depth, member.inner() == null ? 0 : member.inner().depth());
      }
      unfinished.remove(number);
      int bytes = Literals.natural(entry.text(2));
      Assembly assembly =
          new Assembly(
              Literals.path(entry.text(1)),
              bytes > 0 && bytes <= 0xFFFF ? 8 * bytes : bits,
              depth + 1,
              members);
      done.put(number, assembly);
      return assembly;
    }

    private Member member(EdsEntry entry, int field) {
      String reference = entry.text(field + 1);
      int parameterNumber = Literals.reference(reference, "Param");
      int assemblyNumber = Literals.reference(reference, "Assem");
      Parameter parameter = parameters.get(parameterNumber);
      EdsEntry innerEntry = entries.get(assemblyNumber);
      Assembly inner = innerEntry == null ? null : inner(entry, assemblyNumber, innerEntry);
      if ((parameterNumber >= 0 && parameter == null)
          || (assemblyNumber >= 0 && innerEntry == null)) {
        warnings.add(entry, "contains " + reference + ", which is missing.");
      }
      int ownBits =
          parameter != null ? 8 * parameter.type().bytes() : inner != null ? inner.bits() : 0;
      return new Member(
          parameter == null ? "" : parameter.name(),
          entry.whole(field, MAX_BITS, ownBits, warnings),
          inner);
    }

    private @Nullable Assembly inner(EdsEntry outer, int number, EdsEntry entry) {
      if (unfinished.contains(number)) {
        warnings.add(outer, "contains itself through " + entry.key() + ". That part is unnamed.");
        return null;
      }
      Assembly inner =
          unfinished.size() < EdsParser.DEEPEST_NESTING ? assembly(number, entry) : null;
      if (inner == null || inner.depth() >= EdsParser.DEEPEST_NESTING) {
        warnings.add(outer, "nests assemblies too deeply. That part is unnamed.");
        return null;
      }
      return inner;
    }
  }
}
