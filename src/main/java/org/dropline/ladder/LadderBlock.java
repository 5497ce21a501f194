package org.dropline.ladder;

import java.util.HexFormat;
import java.util.List;

/**
 * Words to load into a PLC, in one or more runs of registers, with what else the programmer needs.
 */
public record LadderBlock(String title, List<Run> runs, List<String> notes) {
  /** One word: where it goes, its value from 0 to 65,535, and what it means. */
  public record Word(String register, int value, String meaning) {
    /** As an INT, which is how the programmer shows a register by default. */
    public int signed() {
      return (short) value;
    }

    public String hex() {
      return HexFormat.of().withUpperCase().toHexDigits((short) value);
    }
  }

  /** Consecutive words. {@code key} names them in JSON. */
  public record Run(String key, String title, List<Word> words) {
    public List<Integer> values() {
      return words.stream().map(Word::value).toList();
    }
  }

  public Run run(String key) {
    return runs.stream().filter(run -> run.key().equals(key)).findFirst().orElseThrow();
  }
}
