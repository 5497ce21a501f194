package org.dropline.report;

import static org.dropline.report.document.Block.Column.number;
import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.List;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Power;
import org.dropline.media.SupplyAdvice;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.report.document.Block;

/** The cable plan of one network, for the report and the cable command. */
public final class CableBlocks {
  private CableBlocks() {}

  public static List<Block> of(RackModule module, LengthUnit unit) {
    Cable cable = module.cable();
    if (cable.trunk().isEmpty()) {
      return List.of(new Block.Paragraph("No cable is planned."));
    }
    CableSummary summary = new CableSummary(module, unit);
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new CableDrawing(module, unit, Block.Picture.WIDTH, new Trunk(cable).meters()).picture());
    blocks.add(
        Block.Grid.of(
            summary.readings().stream()
                .map(it -> List.of(it.name(), it.value(), it.limit(), it.within() ? "OK" : "OVER"))
                .toList(),
            text("At " + module.baud() + (cable.class2() ? ", Class 2" : "")),
            number("Planned"),
            number("Limit"),
            text("Result")));
    List<String> notes = new ArrayList<>(List.of(summary.baudAdvice()));
    SupplyAdvice.of(module).map(summary::supplyAdvice).ifPresent(notes::add);
    notes.addAll(summary.assumptions());
    blocks.add(new Block.Paragraph(String.join("\n", notes)));
    blocks.add(segments(cable, unit));
    if (!cable.drops().isEmpty()) {
      blocks.add(drops(module, unit));
    }
    return blocks;
  }

  private static Block segments(Cable cable, LengthUnit unit) {
    Trunk trunk = new Trunk(cable);
    List<List<String>> rows = new ArrayList<>();
    for (int at = 0; at < cable.trunk().size(); at++) {
      Cable.Segment segment = cable.trunk().get(at);
      rows.add(
          List.of(
              segment.type().key(),
              unit.show(trunk.start(at)),
              unit.show(trunk.start(at + 1)),
              unit.show(segment.meters())));
    }
    return Block.Grid.of(
        rows, text("Trunk segment"), number("From"), number("To"), number("Length"));
  }

  private static Block drops(RackModule module, LengthUnit unit) {
    List<List<String>> rows = new ArrayList<>();
    for (Power.Tap tap : Power.of(module).taps()) {
      Cable.Drop drop = module.cable().drops().get(tap.drop());
      rows.add(
          List.of(
              CableSummary.nodes(module, drop),
              unit.show(drop.atMeters()),
              unit.show(drop.meters()),
              Figures.amps(tap.amps()),
              Double.isFinite(tap.limitAmps()) ? Figures.amps(tap.limitAmps()) : "on trunk"));
    }
    return Block.Grid.of(
        rows, text("Drop"), number("Tap at"), number("Length"), number("Current"), number("Limit"));
  }
}
