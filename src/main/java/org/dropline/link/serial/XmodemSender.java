package org.dropline.link.serial;

import java.time.Duration;
import org.dropline.support.LinkException;

/** Sends a file to a receiver that has given its start byte; see {@link Greeting}. */
public final class XmodemSender {
  private static final Duration ANSWER = Duration.ofSeconds(3);
  private static final Duration ERASE = Duration.ofSeconds(60);
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration SETTLE = Duration.ofMillis(700);
  private static final int MAX_TRIES = 10;
  private static final int MAX_SILENCES = 4;

  private final Dialogue dialogue;
  private final Xmodem.Check check;
  private final Duration patience;
  private final int maxSilences;
  private int acknowledged;

  /** For a receiver that answers at once. */
  public XmodemSender(Dialogue dialogue, Xmodem.Check check) {
    this(dialogue, check, ANSWER, MAX_SILENCES);
  }

  private XmodemSender(Dialogue dialogue, Xmodem.Check check, Duration patience, int maxSilences) {
    this.dialogue = dialogue;
    this.check = check;
    this.patience = patience;
    this.maxSilences = maxSilences;
  }

  /**
   * For boot code, which may erase its memory before any answer. It waits as long as lrzsz does.
   */
  public static XmodemSender patient(Dialogue dialogue, Xmodem.Check check) {
    return new XmodemSender(dialogue, check, ERASE, MAX_TRIES);
  }

  /** With {@code longBlocks} the file goes in 1K blocks, and its tail in short ones. */
  public void send(byte[] file, boolean longBlocks) {
    Xmodem.cancellingOnFailure(dialogue, () -> sendBlocks(file, longBlocks));
  }

  /** How many bytes the receiver has taken, padding included. */
  public int acknowledged() {
    return acknowledged;
  }

  private int sendBlocks(byte[] file, boolean longBlocks) {
    for (int number = 1; acknowledged < file.length; number++) {
      dialogue.progress().throwIfCancelled();
      int size =
          longBlocks && file.length - acknowledged > Xmodem.LONG_BLOCK - Xmodem.SHORT_BLOCK
              ? Xmodem.LONG_BLOCK
              : Xmodem.SHORT_BLOCK;
      if (deliver(Xmodem.block(number, file, acknowledged, size, check), "block " + number)) {
        // Both copies may be acknowledged, and the second ACK must not pass for the next block's.
        dialogue.discardUntilQuiet(SETTLE, dialogue.in(ANSWER));
      }
      acknowledged += size;
      dialogue.progress().advance(Math.min(acknowledged, file.length), file.length);
    }
    deliver(new byte[] {Xmodem.EOT}, "the end of the file");
    return acknowledged;
  }

  /** Returns whether the receiver may have got the packet twice. */
  private boolean deliver(byte[] packet, String what) {
    int silences = 0;
    for (int tries = 1; tries <= MAX_TRIES; tries++) {
      dialogue.write(packet);
      int answer = answer(what, tries);
      if (answer == Xmodem.ACK) {
        return silences > 0 || (tries > 1 && acknowledged == 0);
      }
      if (answer == Dialogue.SILENCE && ++silences == maxSilences) {
        throw new LinkException(
            "No answer on "
                + dialogue.port()
                + " to "
                + what
                + ". Check the cable and the power, then try again.");
      }
    }
    throw new LinkException(
        "The device on "
            + dialogue.port()
            + " rejected "
            + what
            + " "
            + MAX_TRIES
            + " times. The line may be noisy: check the cable, then try again.");
  }

  private int answer(String what, int attempt) {
    long deadline = dialogue.in(patience);
    int answer = answer(dialogue.in(ANSWER));
    boolean slow = false;
    while (answer == Dialogue.SILENCE && !dialogue.passed(deadline)) {
      slow = true;
      long left = Math.round((deadline - dialogue.now()) / 1e9);
      dialogue
          .progress()
          .countdown(
              "No answer yet to "
                  + what
                  + " (try "
                  + attempt
                  + " of "
                  + MAX_TRIES
                  + "). The module may be erasing: leave the power on. Waiting "
                  + left
                  + " s more.");
      answer = answer(dialogue.in(SECOND));
    }
    if (slow && answer != Dialogue.SILENCE) {
      dialogue.progress().step("The module answers again. Sending");
    }
    return answer;
  }

  private int answer(long deadline) {
    while (!dialogue.passed(deadline)) {
      int next = dialogue.read(deadline);
      if (next == Xmodem.ACK || next == Xmodem.NAK) {
        return next;
      }
      // Until it has a block, a receiver may repeat its start byte in place of NAK.
      if (next == 'C' && acknowledged == 0 && dialogue.standsAlone()) {
        return Xmodem.NAK;
      }
      dialogue.heardStray(next);
    }
    return Dialogue.SILENCE;
  }
}
