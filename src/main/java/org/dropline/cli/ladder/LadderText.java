package org.dropline.cli.ladder;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.MessageBuffer;
import org.dropline.support.JsonText;

/** Ladder blocks as the commands show them. */
final class LadderText {
  private LadderText() {}

  static String text(List<LadderBlock> blocks) {
    List<String> lines = new ArrayList<>();
    for (LadderBlock block : blocks) {
      lines.add(block.title());
      for (LadderBlock.Run run : block.runs()) {
        lines.add("  " + run.title());
        run.words()
            .forEach(
                word ->
                    lines.add(
                        String.format(
                            Locale.ROOT,
                            "    %-9s %6d  %s  %s",
                            word.register(),
                            word.signed(),
                            word.hex(),
                            word.meaning())));
      }
      block.notes().forEach(note -> lines.add("  " + note));
    }
    return String.join("\n", lines);
  }

  static Map<String, Object> json(LadderBlock block) {
    Map<String, Object> json = JsonText.object("title", block.title());
    block.runs().forEach(run -> json.put(run.key(), run.values()));
    json.put("notes", block.notes());
    return json;
  }

  static Map<String, Object> json(LadderBlock block, MessageBuffer buffer) {
    byte[] bytes = buffer.bytes();
    Map<String, Object> json = json(block);
    json.put("layout", buffer.ucmm() ? "ucmm" : "legacy");
    json.put("bytes", IntStream.range(0, bytes.length).mapToObj(at -> bytes[at] & 0xFF).toList());
    return json;
  }
}
