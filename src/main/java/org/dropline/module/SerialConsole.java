package org.dropline.module;

import java.time.Duration;
import java.util.Optional;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.link.serial.Dialogue;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.link.serial.XmodemReceiver;
import org.dropline.link.serial.XmodemSender;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** The soft module's RS-232 port: a greeting for ENTER, and files both ways by Xmodem. */
public final class SerialConsole {
  public static final int BIT_RATE = 19_200;

  public static final char DOWNLOAD_KEY = 'D';
  public static final char UPLOAD_KEY = 'U';
  public static final char FIRMWARE_KEY = 'F';

  // The first word of each reply.
  public static final String READY = "READY";
  public static final String STORED = "STORED";
  public static final String REFUSED = "REFUSED";
  public static final String EMPTY = "EMPTY";

  private static final Duration OFFER_EVERY = Duration.ofSeconds(3);
  private static final Duration HELD_KEY = Duration.ofMillis(300);
  private static final Duration KEY_PAUSE = Duration.ofMillis(30);
  private static final Duration START_LIMIT = Duration.ofSeconds(30);
  private static final int OFFERS = 20;
  private static final int CRC_OFFERS = 10;

  private final Dialogue dialogue;
  private final Loader loader;
  private int offers = OFFERS;
  private long nextOffer;
  private long deafToEnterUntil;
  private String verdict = "";

  /** The console runs until {@code stop} is cancelled. */
  public SerialConsole(SerialLine line, Loader loader, Progress stop) {
    this.dialogue = Dialogue.ofConsole(line, stop);
    this.loader = loader;
    deafToEnterUntil = dialogue.now();
  }

  /** Blocks. It ends only by throwing: CancelledException, or LinkException for a lost line. */
  public void run() {
    while (true) {
      int next = dialogue.peek(offering() ? nextOffer : dialogue.in(OFFER_EVERY));
      if (next == Dialogue.SILENCE) {
        offerIfDue();
      } else if (offering() && (next == Xmodem.SOH || next == Xmodem.STX)) {
        receive(false);
      } else {
        obey(dialogue.read(dialogue.now()));
      }
    }
  }

  private void obey(int key) {
    if (key == Dialogue.ENTER || key == '\n') {
      verdict = "";
      if (dialogue.passed(deafToEnterUntil)) {
        greet();
      }
    } else if (dialogue.peek(dialogue.in(KEY_PAUSE)) != Dialogue.SILENCE) {
      // A key comes alone. This is noise, or the rest of a transfer that was given up.
      dialogue.discardUntilQuiet(KEY_PAUSE, dialogue.in(OFFER_EVERY));
    } else if (key == Xmodem.EOT && !verdict.isEmpty()) {
      // The sender missed our last ACK, and the verdict with it.
      dialogue.write(Xmodem.ACK);
      dialogue.writeLine(verdict);
    } else {
      switch (Character.toUpperCase(key)) {
        case DOWNLOAD_KEY -> receive(true);
        case UPLOAD_KEY -> sendConfiguration();
        case FIRMWARE_KEY -> send(loader.firmware().orElse(new byte[0]), () -> {});
        default -> {}
      }
    }
  }

  private void greet() {
    dialogue.writeLine(
        "\r\nDropline soft module " + InitFile.ANNOUNCEMENT + " " + loader.address());
    dialogue.writeLine("Keys: D download an INIT file, U upload it, F upload the firmware.");
    dialogue.writeLine("Or send firmware or an INIT file by Xmodem now.");
    deafToEnterUntil = dialogue.in(HELD_KEY);
    offers = 0;
    offerIfDue();
  }

  private boolean offering() {
    return offers < OFFERS;
  }

  private void offerIfDue() {
    if (offering()) {
      offers++;
      dialogue.write(offered().startByte());
      nextOffer = dialogue.in(OFFER_EVERY);
    }
  }

  private Xmodem.Check offered() {
    return offers <= CRC_OFFERS ? Xmodem.Check.CRC : Xmodem.Check.SUM;
  }

  /** After the download key a file must be an INIT file; without it, its contents decide. */
  private void receive(boolean keyed) {
    Xmodem.Check check = keyed ? Xmodem.Check.CRC : offered();
    offers = OFFERS;
    verdict = "";
    if (!loader.begin()) {
      dialogue.discardUntilQuiet(HELD_KEY, dialogue.in(OFFER_EVERY));
      dialogue.write(new byte[] {Xmodem.CAN, Xmodem.CAN});
      dialogue.writeLine("\r\n" + REFUSED + " another download is running");
      return;
    }
    try {
      XmodemReceiver receiver =
          new XmodemReceiver(dialogue, check, ModuleMemory.MAX_FIRMWARE_BYTES);
      if (keyed) {
        dialogue.writeLine("\r\n" + READY);
      }
      store(keyed ? receiver.receive() : receiver.receiveOffered(), keyed);
    } catch (InitException e) {
      refuse(e.error() + " (" + e.detail() + ").");
    } catch (DroplineException e) {
      refuse(e.getMessage());
    }
    dialogue.progress().throwIfCancelled();
    dialogue.writeLine("\r\n" + verdict);
    if (verdict.startsWith(REFUSED)) {
      // As GE's boot code does after a failure.
      greet();
    }
  }

  private void store(byte[] file, boolean keyed) {
    if (keyed || InitFile.looksLike(file)) {
      loader.store(file);
      loader.letGo();
      verdict = STORED + " configuration";
    } else if (file.length > 0) {
      loader.storeFirmware(file);
      verdict = STORED + " firmware";
    } else {
      throw new RefusedException("The file is empty.");
    }
  }

  private void refuse(String why) {
    loader.abandon(why);
    verdict = REFUSED + " " + why;
  }

  private void sendConfiguration() {
    Optional<InitFile> file = loader.stored();
    send(file.map(InitFile::bytes).orElse(new byte[0]), () -> file.ifPresent(loader::sent));
    loader.letGo();
  }

  private void send(byte[] file, Runnable whenTaken) {
    offers = OFFERS;
    dialogue.writeLine("\r\n" + (file.length == 0 ? EMPTY : READY));
    int start = file.length == 0 ? Dialogue.SILENCE : dialogue.peek(dialogue.in(START_LIMIT));
    for (Xmodem.Check check : Xmodem.Check.values()) {
      if (start == check.startByte()) {
        dialogue.discardUntilQuiet(Duration.ZERO, dialogue.in(HELD_KEY));
        XmodemSender sender = new XmodemSender(dialogue, check);
        try {
          sender.send(file, false);
        } catch (Dialogue.EnterPressed e) {
          greet();
        } catch (LinkException | RefusedException e) {
          dialogue.writeLine("\r\n" + REFUSED + " " + e.getMessage());
        }
        if (sender.acknowledged() >= file.length) {
          whenTaken.run();
        }
      }
    }
  }
}
