package org.dropline.ladder;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaKind;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * An explicit message byte by byte, as a DNT250 sends it from %R. The legacy layout, with one byte
 * each for class and instance, is also how the Control Stations' manual writes a message.
 */
public record MessageBuffer(int mac, Message message, boolean ucmm) {
  /** A reply starts with its length, the MAC ID and the service. */
  private static final int REPLY_HEADER = 4;

  public byte[] bytes() {
    ExplicitRequest request = message.request();
    if (!ucmm && Math.max(request.classId(), request.instance()) > 0xFF) {
      throw new RefusedException(
          "The legacy layout has one byte each for class and instance, and "
              + Math.max(request.classId(), request.instance())
              + " does not fit. Use the UCMM layout.");
    }
    int size = ucmm ? 2 : 1;
    return LittleEndian.join(
        new byte[] {(byte) RunBuilder.mac(mac), (byte) request.service()},
        LittleEndian.bytes(request.classId(), size),
        LittleEndian.bytes(request.instance(), size),
        request.data());
  }

  private LadderBlock.Run run(@Nullable Reference start) {
    List<String> head =
        ucmm
            ? List.of("MAC ID", "service", "Class", "Class", "Instance", "Instance")
            : List.of("MAC ID", "service", "class", "instance");
    return RunBuilder.at(start)
        .pack(
            bytes(),
            ByteOrder.LITTLE_ENDIAN,
            at ->
                at < head.size()
                    ? head.get(at)
                    : RunBuilder.dataByte(message.request(), at - head.size()))
        .run("words", "Message, " + bytes().length + " bytes");
  }

  /** The message alone, with no addresses. */
  public LadderBlock plain() {
    return new LadderBlock(
        message.title() + (ucmm ? " (UCMM layout)" : " (legacy layout)"),
        List.of(run(null)),
        List.of("Bytes: " + HexFormat.ofDelimiter(" ").formatHex(bytes()), layoutNote()));
  }

  private String layoutNote() {
    return "This layout is for a DNT250 whose UCMM Explicit Enable is "
        + (ucmm ? "1. With 0" : "0. With 1")
        + ", the module would send another class and instance.";
  }

  /**
   * The DNT250's transmit buffer and its four %AQ words. {@code receiveBytes} may be left to fit.
   */
  public LadderBlock forDnt250(
      Reference transmit, Reference receive, @Nullable Integer receiveBytes, Plant plant) {
    if (transmit.table() != Table.R || receive.table() != Table.R) {
      throw new BadInputException(
          "A DNT250 reads and writes its buffers in %R only. Choose %R addresses.");
    }
    // An error reply has two bytes of data.
    OptionalInt answer = plant.sized(mac, message).replyBytes();
    int least = REPLY_HEADER + Math.max(2, answer.orElse(0));
    int size =
        receiveBytes != null
            ? receiveBytes
            : answer.isPresent() ? least : REPLY_HEADER + ReplySize.GUESS_BYTES;
    if (size < least) {
      throw new RefusedException(
          "The receive buffer is "
              + Numbers.count(size, "byte")
              + ", and the reply needs "
              + least
              + ". Enlarge it.");
    }
    requireFit(plant);
    plant.requireApart(
        Map.of(
            "transmit buffer",
            Span.ofBytes(transmit, bytes().length),
            "receive buffer",
            Span.ofBytes(receive, size)));
    Reference commands = own(plant, AreaKind.BLOCK_AQ);
    RunBuilder pointers =
        (commands == null
                ? new RunBuilder(index -> "its %AQ" + (index + 1))
                : RunBuilder.at(commands))
            .add(transmit.number(), "Transmit buffer: " + transmit)
            .add(bytes().length, "Bytes to send")
            .add(receive.number(), "Receive buffer: " + receive)
            .add(size, "Receive buffer size in bytes");
    String send = bit(own(plant, AreaKind.BLOCK_Q), Table.Q, 2);
    String done = bit(own(plant, AreaKind.BLOCK_I), Table.I, 3);
    List<String> notes = new ArrayList<>();
    notes.add(
        "With "
            + send
            + " and "
            + done
            + " both off, load these and set "
            + send
            + ". When "
            + done
            + " comes on, check the error bits after it, then clear "
            + send
            + ".");
    notes.add(layoutNote());
    if (receiveBytes == null && answer.isEmpty()) {
      notes.add(ReplySize.guessed(ReplySize.GUESS_BYTES));
    }
    return new LadderBlock(
        "DNT250 " + (ucmm ? "UCMM" : "legacy") + " message: " + message.title(),
        List.of(run(transmit), pointers.run("aqWords", "The module's %AQ words")),
        notes);
  }

  /** Refuses a message that the project's module would not send. */
  public void requireFit(Plant plant) {
    plant
        .module()
        .ifPresent(
            module -> {
              if (!module.get(ModuleSettings.EXPLICIT_SUPPORT)) {
                throw new RefusedException(
                    module.label()
                        + " is not a DNT250 with explicit support. Choose one, and turn that on"
                        + " (explicitSupport=true).");
              }
              if (module.get(ModuleSettings.UCMM_EXPLICIT) != ucmm) {
                throw new RefusedException(
                    module.label()
                        + " expects the "
                        + (ucmm ? "legacy" : "UCMM")
                        + " layout. Use that, or change its \""
                        + ModuleSettings.UCMM_EXPLICIT.label()
                        + "\".");
              }
              plant.slave(mac);
            });
  }

  private static @Nullable Reference own(Plant plant, AreaKind kind) {
    return plant.module().map(module -> module.addresses().get(kind)).orElse(null);
  }

  private static String bit(@Nullable Reference start, Table table, int number) {
    return start == null ? "its " + table + number : start.plus(number - 1).toString();
  }
}
