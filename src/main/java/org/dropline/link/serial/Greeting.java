package org.dropline.link.serial;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dropline.support.LinkException;

/**
 * What a receiver says before a transfer: any text, then an Xmodem start byte.
 *
 * <p>One start byte is the letter C, which text holds too. So a C counts only when silence follows
 * it, and the more it looks like the end of a sentence, the longer that silence must be. A C at the
 * end of a word never counts: a real receiver repeats its start byte.
 */
public final class Greeting {
  private static final long MS = 1_000_000;
  private static final long AFTER_NAK = 50 * MS;
  private static final long AFTER_LONE_C = 200 * MS;
  private static final long AFTER_C_ON_NEW_LINE = 300 * MS;
  private static final long AFTER_C_IN_SENTENCE = 4000 * MS;
  private static final long NEVER = Long.MAX_VALUE;
  private static final long PAUSE = 500 * MS;
  private static final long STEADY_REPEATS = 1000 * MS;
  private static final long STEP = 10 * MS;
  private static final int KEPT = 4096;
  private static final int SHORTEST_TEXT = 4;

  private final Dialogue dialogue;
  private final StringBuilder text = new StringBuilder();
  private int textBytes;
  private int noiseBytes;
  private int last = Dialogue.SILENCE;
  private long lastAt;
  private int trailingCs;
  private long firstCAt;
  private long silenceNeeded = NEVER;

  public Greeting(Dialogue dialogue) {
    this.dialogue = dialogue;
  }

  /** Listens until the receiver has given its start byte, or the deadline. */
  public Optional<Xmodem.Check> awaitStart(long deadline) {
    listenUntil(() -> start().isPresent(), deadline);
    return start();
  }

  /** Listens until the condition holds, and returns false if the deadline comes first. */
  public boolean listenUntil(BooleanSupplier condition, long deadline) {
    do {
      int next = dialogue.read(dialogue.now() + STEP);
      if (next != Dialogue.SILENCE) {
        hear(next);
      }
      if (condition.getAsBoolean()) {
        return true;
      }
    } while (!dialogue.passed(deadline));
    return false;
  }

  private void hear(int next) {
    long now = dialogue.now();
    if (next == 'C') {
      hearC(now);
    } else {
      silenceNeeded = next == Xmodem.NAK ? AFTER_NAK : NEVER;
      if (next != Xmodem.NAK) {
        text.append("C".repeat(trailingCs));
        textBytes += trailingCs;
        keep(next);
      }
      trailingCs = 0;
    }
    last = next;
    lastAt = now;
  }

  private void hearC(long now) {
    if (trailingCs++ == 0) {
      firstCAt = now;
    }
    if (trailingCs > 2 && now - firstCAt >= STEADY_REPEATS) {
      silenceNeeded = 0;
    } else if (last == Dialogue.SILENCE || now - lastAt >= PAUSE) {
      silenceNeeded = textBytes == 0 || last == 'C' ? AFTER_LONE_C : AFTER_C_ON_NEW_LINE;
    } else if (last < ' ' || last > '~') {
      silenceNeeded = AFTER_C_ON_NEW_LINE;
    } else if (last != 'C') {
      silenceNeeded = Character.isLetterOrDigit(last) ? NEVER : AFTER_C_IN_SENTENCE;
    }
  }

  private void keep(int next) {
    if (next == '\r' || next == '\n') {
      text.append('\n');
    } else if (next >= ' ' && next <= '~') {
      text.append((char) next);
      textBytes++;
    } else {
      noiseBytes++;
    }
    if (text.length() > 2 * KEPT) {
      text.delete(0, text.length() - KEPT);
    }
  }

  /** The check that the receiver asks for, if the last thing it said was a start byte. */
  public Optional<Xmodem.Check> start() {
    if (dialogue.now() - lastAt < silenceNeeded) {
      return Optional.empty();
    }
    return Optional.of(last == 'C' ? Xmodem.Check.CRC : Xmodem.Check.SUM);
  }

  /** True once text or a likely start byte has come. Noise and the echo of ENTER do not count. */
  public boolean answered() {
    return (textBytes >= SHORTEST_TEXT && textBytes > 2 * noiseBytes)
        || (silenceNeeded != NEVER && noiseBytes < SHORTEST_TEXT)
        || start().isPresent();
  }

  public boolean contains(String words) {
    return text.indexOf(words) >= 0;
  }

  /** The distinct lines of text, in order. */
  public List<String> lines() {
    return text.toString().lines().map(String::strip).filter(s -> !s.isEmpty()).distinct().toList();
  }

  /**
   * True when this is the earlier greeting once more. Firmware that starts well may print a line of
   * it too, such as the maker's name, but not its prompt or most of it.
   */
  public boolean repeats(Greeting earlier) {
    List<String> lines =
        earlier.lines().stream().filter(line -> line.length() >= SHORTEST_TEXT).toList();
    return !lines.isEmpty()
        && (contains(lines.get(lines.size() - 1))
            || 2 * lines.stream().filter(this::contains).count() > lines.size());
  }

  /** The failure of a line on which nobody answered. */
  public LinkException unanswered(String remedy) {
    return new LinkException(
        noiseBytes > 0
            ? "Only noise came from "
                + dialogue.port()
                + ". Check the cable, and that the other device runs at 19,200 baud, 8N1."
            : "No answer on " + dialogue.port() + ". " + remedy);
  }
}
