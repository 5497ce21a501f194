package org.dropline.eds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.dropline.cip.Identity;
import org.dropline.eds.syntax.EdsEntry;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Warnings;

/**
 * What [Modular] says of a module or a chassis.
 *
 * @param width the slots that a module takes, or 0
 * @param racks the chassis that a module fits
 * @param slots the slots that a chassis has, or 0
 */
public record Modular(int width, List<Identity> racks, int slots) {
  static Optional<Modular> read(EdsSection section, Warnings warnings) {
    if (!section.present()) {
      return Optional.empty();
    }
    List<Identity> racks = new ArrayList<>();
    for (EdsEntry rack : section.numbered("Rack").values()) {
      IntUnaryOperator field = index -> rack.whole(index, 0xFFFF, 0, warnings);
      racks.add(
          new Identity(
              field.applyAsInt(0),
              field.applyAsInt(1),
              field.applyAsInt(2),
              field.applyAsInt(3),
              field.applyAsInt(4)));
    }
    return Optional.of(
        new Modular(
            section.entry("Width").whole(0, 0xFFFF, 0, warnings),
            List.copyOf(racks),
            section.entry("DefineSlotsInRack").whole(0, 0xFFFF, 0, warnings)));
  }
}
