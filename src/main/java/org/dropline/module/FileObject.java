package org.dropline.module;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.FileTransfer;
import org.dropline.cip.FileTransfer.State;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.link.can.CanPort;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** The File Object instance that holds the INIT file. Lives on the port's thread. */
final class FileObject implements CipObject {
  private static final int CHUNK = 240;
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int INITIATE_BYTES = 8;
  private static final int NOBODY = -1;

  private final CanPort port;
  private final Loader loader;
  private final IntSupplier client;
  private CanPort.Handle timeout = () -> {};
  private int user = NOBODY;
  private int packets;

  private @Nullable ByteArrayOutputStream incoming;
  private long announcedSize;

  private @Nullable InitFile outgoing;
  private int uploadChunk;

  /** {@code client} gives the MAC ID whose request is being served. */
  FileObject(CanPort port, Loader loader, IntSupplier client) {
    this.port = port;
    this.loader = loader;
    this.client = client;
  }

  @Override
  public ExplicitReply serve(ExplicitRequest request) {
    if (request.instance() != InitFile.FILE_INSTANCE) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    Function<byte[], ExplicitReply> service =
        switch (request.service()) {
          case Services.INITIATE_DOWNLOAD -> this::initiateDownload;
          case Services.DOWNLOAD_TRANSFER -> this::download;
          case Services.INITIATE_UPLOAD -> this::initiateUpload;
          case Services.UPLOAD_TRANSFER -> this::upload;
          default -> null;
        };
    if (service == null) {
      return attributes().serve(request);
    }
    if (busy() && user != client.getAsInt()) {
      return wrongState();
    }
    timeout.cancel();
    timeout = port.after(TIMEOUT, () -> endTransfer("the tool stopped sending."));
    return service.apply(request.data());
  }

  /** A client's explicit connection has ended. */
  void clientLeft(int mac) {
    if (mac == user) {
      close();
    }
  }

  /** Ends whatever a client had under way. */
  void close() {
    endTransfer("the tool disconnected.");
    if (user != NOBODY) {
      user = NOBODY;
      loader.letGo();
    }
  }

  private void endTransfer(String why) {
    outgoing = null;
    if (incoming != null) {
      incoming = null;
      loader.abandon(why);
    }
  }

  private boolean busy() {
    return incoming != null || (outgoing != null && packets * uploadChunk < outgoing.size());
  }

  private State state() {
    if (!busy()) {
      return loader.stored().isPresent() ? State.LOADED : State.EMPTY;
    }
    if (incoming != null) {
      return packets == 0 ? State.DOWNLOAD_INITIATED : State.DOWNLOADING;
    }
    return packets == 0 ? State.UPLOAD_INITIATED : State.UPLOADING;
  }

  private Attributes attributes() {
    byte[] file = loader.stored().map(InitFile::bytes).orElse(new byte[0]);
    return new Attributes()
        .number(FileTransfer.STATE_ATTRIBUTE, 1, () -> state().code())
        .bytes(FileTransfer.INSTANCE_NAME_ATTRIBUTE, () -> FileTransfer.name(InitFile.ANNOUNCEMENT))
        .number(3, 2, () -> InitFile.VERSION)
        .bytes(4, () -> FileTransfer.name("INIT"))
        .bytes(5, () -> new byte[] {1, 0})
        .number(6, 4, () -> file.length)
        .number(7, 2, () -> FileTransfer.checksum(file))
        // Needs no invocation, saves by itself, can be written.
        .number(8, 1, () -> 0)
        .number(9, 1, () -> 0)
        .number(10, 1, () -> 0);
  }

  private ExplicitReply initiateDownload(byte[] data) {
    if (data.length < INITIATE_BYTES) {
      return ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    }
    long size = LittleEndian.read(data, 0, 4);
    if (size > InitFile.MAX_BYTES) {
      return invalid(FileTransfer.TOO_LARGE);
    }
    if (LittleEndian.uint(data, 4) != InitFile.VERSION) {
      return invalid(FileTransfer.WRONG_FORMAT);
    }
    if (incoming == null && !loader.begin()) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT, State.DOWNLOADING.code());
    }
    user = client.getAsInt();
    outgoing = null;
    incoming = new ByteArrayOutputStream();
    announcedSize = size;
    packets = 0;
    // No pause for burning, then the chunk size.
    return ExplicitReply.success(LittleEndian.join(new byte[6], LittleEndian.bytes(CHUNK, 1)));
  }

  private ExplicitReply download(byte[] packet) {
    if (incoming == null) {
      return wrongState();
    }
    int type = packet.length < 2 ? -1 : packet[1];
    boolean last = FileTransfer.ends(type);
    int end = packet.length - (last ? 2 : 0);
    if (end < 2) {
      return ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    }
    if (type == FileTransfer.ABORT) {
      endTransfer("the tool cancelled it.");
      return ExplicitReply.success(packet[0]);
    }
    if (packets > 0 && packet[0] == (byte) (packets - 1)) {
      return invalid(FileTransfer.DUPLICATE);
    }
    if (packet[0] != (byte) packets || type != FileTransfer.packetType(packets == 0, last)) {
      return invalid(FileTransfer.OUT_OF_SEQUENCE);
    }
    packets++;
    incoming.write(packet, 2, end - 2);
    if (incoming.size() > announcedSize || (last && incoming.size() < announcedSize)) {
      ExplicitReply reply = Attributes.wrongLength(incoming.size(), (int) announcedSize);
      endTransfer("its size is not the one announced.");
      return reply;
    }
    return last
        ? store(incoming.toByteArray(), LittleEndian.uint(packet, end), packet[0])
        : ExplicitReply.success(packet[0]);
  }

  private ExplicitReply store(byte[] file, int checksum, byte number) {
    if (checksum != FileTransfer.checksum(file)) {
      endTransfer("it arrived with a wrong checksum.");
      return ExplicitReply.error(FileTransfer.BAD_CHECKSUM);
    }
    try {
      loader.store(file);
      incoming = null;
      return ExplicitReply.success(number);
    } catch (InitException e) {
      endTransfer(e.error() + " (" + e.detail() + ").");
      return ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, e.error().packed());
    } catch (BadInputException e) {
      endTransfer(e.getMessage());
      return ExplicitReply.error(GeneralStatus.STORE_FAILED);
    }
  }

  private ExplicitReply initiateUpload(byte[] data) {
    if (data.length != 1) {
      return Attributes.wrongLength(data.length, 1);
    }
    if (data[0] == 0) {
      return invalid(FileTransfer.ZERO_CHUNK);
    }
    endTransfer("the tool started again.");
    outgoing = loader.stored().orElse(null);
    if (outgoing == null) {
      return wrongState();
    }
    user = client.getAsInt();
    uploadChunk = Math.min(data[0] & 0xFF, CHUNK);
    packets = 0;
    return ExplicitReply.success(
        LittleEndian.join(
            LittleEndian.bytes(outgoing.size(), 4), LittleEndian.bytes(uploadChunk, 1)));
  }

  private ExplicitReply upload(byte[] data) {
    InitFile file = outgoing;
    if (file == null) {
      return wrongState();
    }
    if (data.length != 1) {
      return Attributes.wrongLength(data.length, 1);
    }
    if (busy() && data[0] == (byte) packets) {
      packets++;
    } else if (packets == 0 || data[0] != (byte) (packets - 1)) {
      return invalid(FileTransfer.OUT_OF_SEQUENCE);
    }
    if (!busy()) {
      loader.sent(file);
    }
    return ExplicitReply.success(FileTransfer.packet(file.bytes(), packets - 1, uploadChunk));
  }

  private ExplicitReply wrongState() {
    return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT, state().code());
  }

  private static ExplicitReply invalid(int additional) {
    return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER, additional);
  }
}
