package org.dropline.online.transfer;

import java.util.Optional;
import org.dropline.init.InitFile;

/** A module at the far end of a link, as a place for one INIT file. Closing it lets go. */
interface ModuleLink extends AutoCloseable {
  /** "the device on COM3", for messages. */
  String label();

  /** Asks whether it runs Dropline's format; silence is a LinkException. Call this first. */
  boolean announcesOurFormat();

  /** What it said in place of the announcement, as the end of a sentence. */
  String foreignAnswer();

  void send(InitFile file);

  /** False where a foreign device has no known way to give a file back. */
  boolean givesBack();

  /** Empty when it holds no file. The bytes may carry Xmodem's padding. */
  Optional<byte[]> fetch();

  @Override
  void close();
}
