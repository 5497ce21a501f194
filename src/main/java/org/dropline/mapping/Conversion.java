package org.dropline.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.DataArea;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;

/**
 * A DNT250 network turned into a DNM200 one: each address that had to change, and what else to
 * mend.
 */
public record Conversion(
    Project project, List<Move> moves, List<Shortage> shortages, List<String> notes) {
  public static Conversion toDnm200(Project project, int index) {
    RackModule old = project.module(index);
    if (!old.type().convertsToDnm200()) {
      throw new RefusedException(
          old.label() + " is a " + old.type() + ". Choose a DNT250 to convert.");
    }
    ModuleType type = ModuleType.DNM200;
    // Both modules report one bit for each MAC ID, so logic that reads the online words still
    // works.
    RackModule module =
        new RackModule(
                type,
                old.settings().only(type.settings()),
                old.self().with(StationSettings.CURRENT, type.busCurrentMa()),
                Map.of(),
                old.slaves().stream()
                    .map(
                        slave ->
                            SlaveEdits.suit(slave, type)
                                .with(
                                    StationSettings.EXPLICIT,
                                    old.get(ModuleSettings.EXPLICIT_SUPPORT)))
                    .toList(),
                old.cable())
            .withAddress(AreaKind.SLAVE_STATUS, old.addresses().get(AreaKind.BLOCK_AI));
    Project converted = project.withModule(index, ignored -> module);
    // Old logic still reads and writes the old addresses, so what moves keeps clear of them if it
    // can.
    List<Reservation> vacated = new ArrayList<>(project.reserved());
    AddressMap.of(project).blocks().stream()
        .filter(block -> block.module() == index)
        .forEach(block -> vacated.add(new Reservation("", block.span())));
    Predicate<AreaId> own = area -> area.node().module() == index;
    Mapped mapped =
        Mapper.map(
            Mapper.map(converted.withReserved(vacated), own)
                .project()
                .withReserved(project.reserved()),
            own);
    return new Conversion(
        mapped.project(), moves(project, mapped.project(), index), mapped.shortages(), notes(old));
  }

  private static List<Move> moves(Project before, Project after, int module) {
    AddressMap map = AddressMap.of(before);
    List<Move> moves = new ArrayList<>();
    for (Area area : map.areas()) {
      AreaId id = area.id();
      if (id.node().module() != module || id.kind() == AreaKind.BLOCK_AI) {
        continue;
      }
      Reference to = null;
      String label = map.label(id);
      if (id.isData()) {
        DataArea.Place place =
            after
                .data(id)
                .place(id.kind().wordPart() ? before.data(id).leadingBytes() * 8 : 0)
                .orElse(null);
        to = place == null ? null : place.reference();
      }
      if (!Objects.equals(area.address(), to)) {
        moves.add(new Move(id, label, area.address(), to));
      }
    }
    AreaId status = AreaId.own(module, AreaKind.NETWORK_STATUS);
    moves.add(new Move(status, AddressMap.of(after).label(status), null, after.address(status)));
    return moves;
  }

  private static List<String> notes(RackModule old) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "The DNT250's status and command bits, such as Stop Scanning, do not exist on a DNM200."
            + " Remove the logic that uses them.");
    notes.add(
        "Expected packet rates and the rack parameters are removed. Every slave is polled as fast"
            + " as possible.");
    if (old.get(ModuleSettings.EXPLICIT_SUPPORT)) {
      notes.add(
          "Explicit messaging is on for every slave. The program must now send its messages with"
              + " COMMREQs.");
    }
    return notes;
  }
}
