package org.dropline.online.transfer;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.FileTransfer.State;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.init.InitError;
import org.dropline.init.InitFile;
import org.dropline.online.session.Session;
import org.dropline.support.LinkException;
import org.dropline.support.RefusedException;

/** A module on DeviceNet, through its File Object. */
final class CanModuleLink implements ModuleLink {
  private static final int LARGEST_CHUNK = 255;
  private static final int CHECKSUM_BYTES = 2;
  private static final int TRIES = 3;
  private static final ExplicitRequest VENDOR = ExplicitRequest.get(Classes.IDENTITY, 1, 1);

  /** A File Object drops a transfer that has been left for ten seconds. */
  private static final int BUSY_SECONDS = 12;

  private final Session session;
  private final int mac;
  private String foreignAnswer = "";

  /** Takes over the session, and closes it. */
  CanModuleLink(Session session, int mac) {
    this.session = session;
    this.mac = mac;
  }

  @Override
  public String label() {
    return "the node at MAC ID " + mac + " on " + session.link();
  }

  @Override
  public boolean announcesOurFormat() {
    try {
      session.request(mac, VENDOR);
    } catch (NoAnswerException e) {
      throw new LinkException(
          e.getMessage()
              + " The MAC ID and baud rate must be where the module is now, not where the project"
              + " will put it: a new module needs --to 0 --baud 125 (for an upload, --from 0).",
          e);
    }
    try {
      ExplicitReply name =
          request(
              ExplicitRequest.get(
                  Classes.FILE, InitFile.FILE_INSTANCE, FileTransfer.INSTANCE_NAME_ATTRIBUTE));
      if (!new String(name.data(), StandardCharsets.ISO_8859_1).contains(InitFile.ANNOUNCEMENT)) {
        foreignAnswer = name.ok() ? "its File Object has another name" : "it answered " + name;
      }
    } catch (NoAnswerException e) {
      // Some firmware is silent on a class that it lacks. A lost link fails this request too.
      session.request(mac, VENDOR);
      foreignAnswer = "it has no File Object";
    }
    return foreignAnswer.isEmpty();
  }

  @Override
  public String foreignAnswer() {
    return foreignAnswer;
  }

  @Override
  public void send(InitFile file) {
    byte[] bytes = file.bytes();
    byte[] offer =
        LittleEndian.join(
            LittleEndian.bytes(bytes.length, 4),
            LittleEndian.bytes(InitFile.VERSION, 2),
            new byte[] {1, 0},
            FileTransfer.name("INIT"));
    byte[] terms = dataOf(initiate(Services.INITIATE_DOWNLOAD, offer), 7);
    // Some devices count the checksum against the chunk size.
    int chunk = Math.max(1, (terms[6] & 0xFF) - CHECKSUM_BYTES);
    for (int number = 0; number * chunk < bytes.length; number++) {
      sendPacket(FileTransfer.packet(bytes, number, chunk));
      session.progress().advance(Math.min((number + 1L) * chunk, bytes.length), bytes.length);
    }
  }

  private void sendPacket(byte[] packet) {
    ExplicitReply reply = request(service(Services.DOWNLOAD_TRANSFER, packet));
    // After a lost reply the repeat finds the packet taken. The read-back has the last word.
    boolean taken =
        is(reply, GeneralStatus.INVALID_PARAMETER, FileTransfer.DUPLICATE)
            || (FileTransfer.ends(packet[1]) && inState(reply, State.LOADED));
    if (!taken) {
      dataOf(reply, 0);
    }
  }

  @Override
  public boolean givesBack() {
    return true;
  }

  @Override
  public Optional<byte[]> fetch() {
    ExplicitReply opening =
        initiate(Services.INITIATE_UPLOAD, LittleEndian.bytes(LARGEST_CHUNK, 1));
    if (inState(opening, State.EMPTY)) {
      return Optional.empty();
    }
    long size = LittleEndian.read(dataOf(opening, 5), 0, 4);
    Optional<byte[]> file =
        size > InitFile.MAX_BYTES
            ? Optional.empty()
            : FileTransfer.collect(
                size,
                number ->
                    dataOf(
                        request(service(Services.UPLOAD_TRANSFER, LittleEndian.bytes(number, 1))),
                        2),
                session.progress());
    if (file.isEmpty()) {
      throw new LinkException("The file from " + label() + " arrived damaged. Try again.");
    }
    return file;
  }

  private ExplicitReply initiate(int service, byte[] data) {
    ExplicitReply reply = request(service(service, data));
    for (int waited = 0; waited < BUSY_SECONDS && busy(reply); waited++) {
      if (waited == 0) {
        session.progress().step("Waiting for another transfer to end");
      }
      session.pause(Duration.ofSeconds(1));
      reply = request(service(service, data));
    }
    return reply;
  }

  private static boolean busy(ExplicitReply reply) {
    return reply.general() == GeneralStatus.OBJECT_STATE_CONFLICT
        && !inState(reply, State.EMPTY)
        && !inState(reply, State.LOADED);
  }

  private static boolean inState(ExplicitReply reply, State state) {
    return is(reply, GeneralStatus.OBJECT_STATE_CONFLICT, state.code());
  }

  private static boolean is(ExplicitReply reply, int general, int additional) {
    return reply.general() == general && reply.additional() == additional;
  }

  private static ExplicitRequest service(int service, byte[] data) {
    return new ExplicitRequest(service, Classes.FILE, InitFile.FILE_INSTANCE, data);
  }

  /** Every request here is safe to repeat. */
  private ExplicitReply request(ExplicitRequest request) {
    for (int tries = 1; ; tries++) {
      try {
        return session.request(mac, request);
      } catch (NoAnswerException e) {
        if (tries == TRIES) {
          throw e;
        }
      }
    }
  }

  private byte[] dataOf(ExplicitReply reply, int leastBytes) {
    if (reply.ok() && reply.data().length >= leastBytes) {
      return reply.data();
    }
    Optional<InitError> fault =
        reply.general() == GeneralStatus.VENDOR_SPECIFIC && foreignAnswer.isEmpty()
            ? InitError.ofPacked(reply.additional())
            : Optional.empty();
    throw new RefusedException(
        "The transfer was refused by "
            + label()
            + ": "
            + fault
                .map(InitError::toString)
                .orElse(reply.ok() ? "its reply is too short" : reply.toString())
            + ". Check that it is the right node and that no other tool is using it.");
  }

  @Override
  public void close() {
    session.close();
  }
}
