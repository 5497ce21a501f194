package org.dropline.link.serial;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Receives a file in short and 1K blocks. The last block's padding stays on it. */
public final class XmodemReceiver {
  private static final Duration NEXT_BLOCK = Duration.ofSeconds(2);
  private static final Duration WHOLE_BLOCK = Duration.ofMillis(1500);
  private static final Duration QUIET = Duration.ofMillis(100);
  private static final int MAX_ERRORS = 10;
  private static final int MAX_SILENCES = 5;
  private static final int CRC_OFFERS = 3;

  private final Dialogue dialogue;
  private final int maxBytes;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private Xmodem.Check check;
  private int blocks;
  private int errors;
  private int silences;
  private boolean senderHeard;

  public XmodemReceiver(Dialogue dialogue, Xmodem.Check check, int maxBytes) {
    this.dialogue = dialogue;
    this.check = check;
    this.maxBytes = maxBytes;
  }

  /** Gives the start byte and takes the file. A sender that ignores C is offered checksums. */
  public byte[] receive() {
    dialogue.write(check.startByte());
    return receiveOffered();
  }

  /** Takes the file when the caller has already given the start byte. */
  public byte[] receiveOffered() {
    return Xmodem.cancellingOnFailure(dialogue, this::takeBlocks);
  }

  private byte[] takeBlocks() {
    while (true) {
      int first = dialogue.read(dialogue.in(NEXT_BLOCK));
      if (first == Xmodem.SOH || first == Xmodem.STX) {
        senderHeard = true;
        silences = 0;
        takeBlock(first);
      } else if (first == Xmodem.EOT && dialogue.peek(dialogue.in(QUIET)) == Dialogue.SILENCE) {
        // Block 4 that has lost its first byte starts with 04 too, but more follows.
        dialogue.write(Xmodem.ACK);
        return file.toByteArray();
      } else if (first == Dialogue.SILENCE) {
        promptAfterSilence();
      } else {
        dialogue.heardStray(first);
        reject();
      }
    }
  }

  private void takeBlock(int first) {
    int size = first == Xmodem.STX ? Xmodem.LONG_BLOCK : Xmodem.SHORT_BLOCK;
    byte[] block = new byte[Xmodem.HEADER + size + check.length()];
    block[0] = (byte) first;
    long deadline = dialogue.in(WHOLE_BLOCK);
    for (int at = 1; at < block.length; at++) {
      int next = dialogue.read(deadline);
      if (next == Dialogue.SILENCE) {
        reject();
        return;
      }
      block[at] = (byte) next;
    }
    if (!Arrays.equals(block, Xmodem.block(block[1], block, Xmodem.HEADER, size, check))) {
      reject();
    } else if (block[1] == (byte) (blocks + 1)) {
      append(block, size);
    } else if (blocks > 0 && block[1] == (byte) blocks) {
      // The sender missed our ACK.
      countError();
      dialogue.write(Xmodem.ACK);
    } else {
      throw failure("lost the block order after block " + blocks + ". Try again.");
    }
  }

  private void append(byte[] block, int size) {
    if (file.size() >= maxBytes) {
      throw new RefusedException(
          "The file from "
              + dialogue.port()
              + " is over the limit of "
              + Numbers.count(maxBytes, "byte")
              + ".");
    }
    file.write(block, Xmodem.HEADER, size);
    blocks++;
    errors = 0;
    dialogue.write(Xmodem.ACK);
    dialogue.progress().advance(file.size(), 0);
  }

  private void promptAfterSilence() {
    if (++silences == MAX_SILENCES) {
      throw failure("got no answer. Check the cable and the power, then try again.");
    }
    if (!senderHeard && silences == CRC_OFFERS) {
      check = Xmodem.Check.SUM;
    }
    prompt();
  }

  private void reject() {
    countError();
    dialogue.discardUntilQuiet(QUIET, dialogue.in(Duration.ofSeconds(1)));
    prompt();
  }

  /** A NAK to a sender that has not started would ask it for checksums. */
  private void prompt() {
    dialogue.write(senderHeard ? Xmodem.NAK : check.startByte());
  }

  private void countError() {
    if (++errors == MAX_ERRORS) {
      throw failure(
          "failed " + MAX_ERRORS + " times in a row. The line is noisy: check the cable.");
    }
  }

  private LinkException failure(String what) {
    return new LinkException("The transfer from " + dialogue.port() + " " + what);
  }
}
