package org.dropline.project.file;

import java.util.List;
import java.util.Map;
import org.dropline.project.Cable;
import org.dropline.support.JsonText;

/** The cable plan in a project file. */
final class CableJson {
  private CableJson() {}

  static Cable read(JsonValue json) {
    json.only(List.of("trunk", "drops", "supplies", "class2"));
    return new Cable(
        json.list(
            "trunk",
            segment ->
                new Cable.Segment(
                    segment
                        .only(List.of("type", "meters"))
                        .required("type")
                        .parsed(Cable.Type::parse),
                    segment.required("meters").number())),
        json.list(
            "drops",
            drop ->
                new Cable.Drop(
                    drop.only(List.of("macs", "atMeters", "meters")).list("macs", JsonValue::whole),
                    drop.required("atMeters").number(),
                    drop.required("meters").number())),
        json.list(
            "supplies",
            supply ->
                new Cable.Supply(
                    supply.only(List.of("atMeters", "amps")).required("atMeters").number(),
                    supply.required("amps").number())),
        json.field("class2").map(JsonValue::flag).orElse(false));
  }

  static Map<String, Object> write(Cable cable) {
    return JsonText.object(
        "trunk",
            cable.trunk().stream()
                .map(
                    segment ->
                        JsonText.object(
                            "type", segment.type().key(), "meters", number(segment.meters())))
                .toList(),
        "drops",
            cable.drops().stream()
                .map(
                    drop ->
                        JsonText.object(
                            "macs",
                            drop.macs(),
                            "atMeters",
                            number(drop.atMeters()),
                            "meters",
                            number(drop.meters())))
                .toList(),
        "supplies",
            cable.supplies().stream()
                .map(
                    supply ->
                        JsonText.object(
                            "atMeters", number(supply.atMeters()), "amps", number(supply.amps())))
                .toList(),
        "class2", cable.class2() ? true : null);
  }

  /** 120 rather than 120.0. */
  private static Number number(double value) {
    if (Double.compare(value, (int) value) == 0) {
      return (int) value;
    }
    return value;
  }
}
