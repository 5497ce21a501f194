package org.dropline.online.transfer;

import java.time.Duration;
import java.util.Optional;
import org.dropline.init.InitFile;
import org.dropline.link.serial.Dialogue;
import org.dropline.link.serial.Greeting;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.link.serial.XmodemReceiver;
import org.dropline.link.serial.XmodemSender;
import org.dropline.module.SerialConsole;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** A module on RS-232. Until it has announced our format it is sent nothing but ENTER. */
final class SerialModuleLink implements ModuleLink {
  /** Long enough for a foreign receiver to find the line quiet and repeat its start byte. */
  private static final Duration ENTER_EVERY = Duration.ofMillis(1500);

  private static final int PRESSES = 4;
  private static final Duration SETTLE = Duration.ofMillis(100);
  private static final Duration REPLY = Duration.ofSeconds(5);
  private static final Duration FOREIGN_START = Duration.ofSeconds(16);
  private static final int QUOTED = 60;

  private final SerialLine line;
  private final Dialogue dialogue;
  private final Greeting greeting;

  SerialModuleLink(SerialLine line, Progress progress) {
    this.line = line;
    dialogue = Dialogue.ofTool(line, progress);
    greeting = new Greeting(dialogue);
  }

  @Override
  public String label() {
    return "the device on " + line.name();
  }

  @Override
  public boolean announcesOurFormat() {
    for (int press = 0; press < PRESSES; press++) {
      dialogue.write(Dialogue.ENTER);
      if (greeting.listenUntil(this::announced, dialogue.in(ENTER_EVERY))) {
        // Replies to an earlier tool may still be waiting, and must not pass for ours.
        dialogue.discardUntilQuiet(SETTLE, dialogue.in(REPLY));
        return true;
      }
    }
    if (greeting.answered()) {
      return false;
    }
    throw greeting.unanswered(
        "Check the port, the cable and that the soft module runs. A real module answers here only"
            + " at power-up, and only for firmware.");
  }

  private boolean announced() {
    return greeting.contains(InitFile.ANNOUNCEMENT);
  }

  @Override
  public String foreignAnswer() {
    return greeting.lines().stream()
        .findFirst()
        .map(text -> "it said \"" + text.substring(0, Math.min(text.length(), QUOTED)) + "\"")
        .orElse("it gave only an Xmodem start byte");
  }

  @Override
  public void send(InitFile file) {
    if (!announced()) {
      sendAfter(greeting, file, FOREIGN_START);
      return;
    }
    dialogue.write(SerialConsole.DOWNLOAD_KEY);
    awaitReply(SerialConsole.READY);
    sendAfter(new Greeting(dialogue), file, REPLY);
    awaitReply(SerialConsole.STORED);
  }

  private void sendAfter(Greeting prompt, InitFile file, Duration wait) {
    Xmodem.Check check =
        prompt
            .awaitStart(dialogue.in(wait))
            .orElseThrow(() -> silence("gave no Xmodem start byte"));
    new XmodemSender(dialogue, check).send(file.bytes(), false);
  }

  @Override
  public boolean givesBack() {
    return announced();
  }

  @Override
  public Optional<byte[]> fetch() {
    dialogue.write(SerialConsole.UPLOAD_KEY);
    if (awaitReply(SerialConsole.READY, SerialConsole.EMPTY).equals(SerialConsole.EMPTY)) {
      return Optional.empty();
    }
    return Optional.of(
        new XmodemReceiver(dialogue, Xmodem.Check.CRC, InitFile.MAX_BYTES).receive());
  }

  /** Skips other lines, such as the rest of the greeting. */
  private String awaitReply(String... wanted) {
    long deadline = dialogue.in(REPLY);
    while (true) {
      String reply = dialogue.readLine(deadline).orElseThrow(() -> silence("did not reply"));
      if (reply.startsWith(SerialConsole.REFUSED)) {
        throw new RefusedException(
            "The module on "
                + line.name()
                + " refused, and keeps its configuration:"
                + reply.substring(SerialConsole.REFUSED.length()));
      }
      for (String word : wanted) {
        if (reply.startsWith(word)) {
          return word;
        }
      }
    }
  }

  private LinkException silence(String what) {
    return new LinkException(
        "The device on " + line.name() + " " + what + ". Check the cable, then try again.");
  }

  @Override
  public void close() {
    line.close();
  }
}
