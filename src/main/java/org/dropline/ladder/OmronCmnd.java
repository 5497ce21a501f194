package org.dropline.ladder;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** An explicit message for an Omron master: the words of a CMND instruction with command 2801. */
public final class OmronCmnd {
  static final int COMMAND = 0x2801;

  /**
   * Before the data, a command has its code, node, service, class and instance; a response as much.
   */
  private static final int HEADER_BYTES = 8;

  private static final Map<ExplicitRequest, Integer> GRT1_REPLIES =
      Map.of(
          Grt1.GENERAL_STATUS,
          1,
          Grt1.RUNNING_TIME,
          4,
          Grt1.MAINTENANCE_DUE,
          1,
          Grt1.MAINTENANCE_LIMIT,
          4,
          Grt1.ALARMS,
          Grt1.ALARM_BYTES);

  private OmronCmnd() {}

  /** {@code replyBytes} is the data that the slave returns; it may be left to fit. */
  public static LadderBlock block(
      int masterMac, int mac, Message message, @Nullable Integer replyBytes) {
    if (masterMac == mac) {
      throw new BadInputException(
          "The master and the slave both have MAC ID " + mac + ". Give each one its own MAC ID.");
    }
    ExplicitRequest request = message.request();
    int reply =
        replyBytes != null
            ? replyBytes
            : message
                .replyBytes()
                .orElse(GRT1_REPLIES.getOrDefault(request, ReplySize.GUESS_BYTES));
    RunBuilder command =
        new RunBuilder(index -> "S+" + index)
            .add(COMMAND, "Command code: explicit message send")
            .add(
                RunBuilder.mac(mac) << 8 | request.service(),
                "High: node "
                    + mac
                    + "; low: "
                    + Services.name(request.service(), request.classId()))
            .add(request.classId(), "Class")
            .add(request.instance(), "Instance")
            .pack(request.data(), ByteOrder.BIG_ENDIAN, at -> RunBuilder.dataByte(request, at));
    // An error response has two bytes of data.
    RunBuilder control =
        new RunBuilder(index -> "C+" + index)
            .add(HEADER_BYTES + request.data().length, "Bytes of command data")
            .add(HEADER_BYTES + Math.max(2, reply), "Bytes of response data")
            .add(0, "Network address: local")
            .add(
                RunBuilder.mac(masterMac) << 8 | 0xFE,
                "High: master's node " + masterMac + "; low: unit FE")
            .add(0, "Response required, port 0, no retries")
            .add(60, "Response monitoring time: 6 s");
    List<String> notes =
        new ArrayList<>(List.of("Run [CMND S D C]; the response arrives from D on."));
    if (replyBytes == null
        && message.replyBytes().isEmpty()
        && !GRT1_REPLIES.containsKey(request)) {
      notes.add(ReplySize.guessed(reply));
    }
    return new LadderBlock(
        "CMND 2801: " + message.title(),
        List.of(
            command.run("words", "Command words"), control.run("controlWords", "Control words")),
        notes);
  }
}
