package org.dropline.ladder;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * One COMMREQ as the user asks for it. {@code node} is the slave's MAC ID, or for an answer the
 * connection ID. {@code skip} bytes lie before the service data.
 */
public record Commreq(
    CommreqCommand command,
    Places places,
    @Nullable Integer node,
    @Nullable Message message,
    int skip) {
  public static final int MAX_INLINE_BYTES = 238;
  public static final int MAX_REPLY_BYTES = 2048;

  private static final int STATUS_BYTES = 8;

  /** Where the parts lie. {@code replySize} counts words, or bytes in discrete memory. */
  public record Places(
      @Nullable Reference block,
      Reference status,
      @Nullable Reference reply,
      @Nullable Integer replySize,
      @Nullable Reference data) {}

  /** The blocks for a series of requests, laid one after another; or the one block of a command. */
  public static List<LadderBlock> blocks(
      CommreqCommand command,
      Places places,
      @Nullable Integer node,
      List<Message> messages,
      int skip,
      Plant plant) {
    if (messages.isEmpty()) {
      return List.of(new Commreq(command, places, node, null, skip).block(plant));
    }
    List<LadderBlock> blocks = new ArrayList<>();
    Places next = places;
    for (Message message : messages) {
      Message sized = command.asksSlave() && node != null ? plant.sized(node, message) : message;
      LadderBlock block = new Commreq(command, next, node, sized, skip).block(plant);
      blocks.add(block);
      next =
          new Places(
              after(next.block(), block.run("words")),
              next.status(),
              next.reply(),
              next.replySize(),
              command.extended() ? after(next.data(), block.run("dataWords")) : null);
    }
    if (command.extended() && places.block() != null && places.data() != null) {
      // Each block was held against its own data; one series may still run into the other.
      plant.requireApart(
          Map.of(
              "command blocks",
              Span.ofBytes(places.block(), bytes(blocks, "words")),
              "data blocks",
              Span.ofBytes(places.data(), bytes(blocks, "dataWords"))));
    }
    return blocks;
  }

  private static int bytes(List<LadderBlock> blocks, String run) {
    return blocks.stream().mapToInt(block -> 2 * block.run(run).words().size()).sum();
  }

  private static @Nullable Reference after(@Nullable Reference start, LadderBlock.Run run) {
    return start == null ? null : start.plus((int) start.table().unitsFor(2L * run.words().size()));
  }

  private LadderBlock block(Plant plant) {
    Reference start = places.block();
    if (start != null && start.table().discrete()) {
      throw new BadInputException(
          "The command block cannot be at " + start + ". Put it in %R, %AI or %AQ.");
    }
    if (skip < 0 || skip > MAX_REPLY_BYTES) {
      throw new BadInputException("Cannot skip " + skip + " bytes. Use 0 to 2,048.");
    }
    Map<String, Span> uses =
        new LinkedHashMap<>(Map.of("status words", Span.ofBytes(places.status(), STATUS_BYTES)));
    RunBuilder words =
        RunBuilder.at(start)
            .add(
                body(new RunBuilder(index -> ""), uses, plant).size(),
                "Length in words, from the command code on")
            .add(0, "No wait");
    pointer(words, places.status(), "Status").add(0, "Reserved").add(0, "Reserved");
    body(words, uses, plant);
    List<LadderBlock.Run> runs = new ArrayList<>(List.of(words.run("words", "Command block")));
    if (command.extended()) {
      runs.add(payload(RunBuilder.at(places.data())).run("dataWords", "Data block"));
    }
    if (start != null) {
      uses.put("command block", new Span(start, words.size()));
    }
    plant.requireFit(this);
    plant.requireApart(uses);
    return new LadderBlock(
        command + (message == null ? "" : ": " + message.title()), runs, notes(plant));
  }

  /** The words after the six of the header. */
  private RunBuilder body(RunBuilder words, Map<String, Span> uses, Plant plant) {
    words.add(command.code(), command.toString());
    if (command.hasReply()) {
      Reference reply = need(places.reply(), "a reply address");
      int size = replySize(reply, plant);
      pointer(words, reply, "Reply").add(size, "Reply size in " + unit(reply) + "s");
      uses.put("reply", Span.ofBytes(reply, size * unitBytes(reply)));
    }
    if (command.extended()) {
      Reference data = need(places.data(), "an address for its data block");
      int bytes = dataBlockBytes();
      pointer(words, data, "Data")
          .add(
              (bytes + unitBytes(data) - 1) / unitBytes(data),
              "Data block size in " + unit(data) + "s");
      uses.put("data block", Span.ofBytes(data, bytes + bytes % 2));
    } else if (command == CommreqCommand.DEVICE_STATUS) {
      words.add(mac(), "MAC ID");
    } else if (command.asksSlave() || command.answersClient()) {
      if (request().data().length > MAX_INLINE_BYTES) {
        throw new RefusedException(
            "The service data is "
                + request().data().length
                + " bytes; command "
                + command.code()
                + " takes "
                + MAX_INLINE_BYTES
                + ". Use command "
                + (command.asksSlave() ? 7 : 8)
                + ".");
      }
      payload(words);
    }
    return words;
  }

  private RunBuilder payload(RunBuilder words) {
    ExplicitRequest request = request();
    byte[] data = request.data();
    if (command.asksSlave()) {
      words.add(mac(), "MAC ID");
    } else {
      words.add(node == null ? 0 : node, "Connection ID: copy word 3 of the reply to COMMREQ 2");
    }
    words
        .add(data.length, "Service data size in bytes")
        .add(
            need(message, "a request").serviceCode(),
            "Service: " + Services.name(request.service(), request.classId()));
    if (command.asksSlave()) {
      words
          .add(request.classId(), "Class: " + Classes.name(request.classId()))
          .add(request.instance(), "Instance");
    }
    return words
        .add(skip, "Bytes skipped before the service data")
        .pack(
            LittleEndian.join(new byte[skip], data),
            ByteOrder.LITTLE_ENDIAN,
            at ->
                at < skip
                    ? "skipped"
                    : command.asksSlave()
                        ? RunBuilder.dataByte(request, at - skip)
                        : "data byte " + (at - skip));
  }

  private int dataBlockBytes() {
    return (command.asksSlave() ? 12 : 8) + skip + request().data().length;
  }

  /**
   * What the module's explicit buffer must hold. GE's example counts the data block's header too.
   */
  int bufferBytes() {
    return dataBlockBytes() - skip;
  }

  /** Whether nothing tells how much data the reply area will get. */
  private boolean openEnded() {
    return command == CommreqCommand.RECEIVE_SERVER
        || (message != null && message.replyBytes().isEmpty());
  }

  private int guess(Plant plant) {
    return plant.guessedReplyBytes(command.asksSlave() ? node : null);
  }

  private int replySize(Reference reply, Plant plant) {
    int answer = message == null || !command.asksSlave() ? 0 : message.replyBytes().orElse(0);
    int least = command.leastReplyBytes() + answer;
    Integer given = places.replySize();
    if (given == null) {
      // An error has two bytes.
      int bytes =
          command.leastReplyBytes()
              + (openEnded() ? guess(plant) : command.asksSlave() ? Math.max(answer, 2) : 0);
      return (bytes + unitBytes(reply) - 1) / unitBytes(reply);
    }
    long bytes = (long) given * unitBytes(reply);
    if (bytes < least || bytes > MAX_REPLY_BYTES) {
      throw new RefusedException(
          "The reply area is "
              + Numbers.count(bytes, "byte")
              + "; this command needs "
              + least
              + " to 2,048. Give a reply size of "
              + (least + unitBytes(reply) - 1) / unitBytes(reply)
              + " to "
              + Numbers.count(MAX_REPLY_BYTES / unitBytes(reply), unit(reply))
              + ".");
    }
    return given;
  }

  private static RunBuilder pointer(RunBuilder words, Reference at, String what) {
    Register.Bank bank =
        RegisterObject.PLC.banks().stream()
            .filter(each -> each.name().equals(at.table().name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        what
                            + " address "
                            + at
                            + ": a COMMREQ cannot reach "
                            + at.table()
                            + ". Use %R, %AI, %AQ, %I, %Q, %T or %M."));
    if (at.number() < 1 || !at.onByteBoundary()) {
      throw new BadInputException(
          what
              + " address "
              + at
              + ": references count from 1, and bits must start a byte. Use 1, 9, 17 and so on.");
    }
    return words
        .add(bank.instance(), what + " memory type: " + at.table())
        .add(
            (int) (at.bitOffset() / 8 / unitBytes(at)),
            what + " offset in " + unit(at) + "s: " + at);
  }

  private static int unitBytes(Reference at) {
    return at.table().discrete() ? 1 : 2;
  }

  private static String unit(Reference at) {
    return at.table().discrete() ? "byte" : "word";
  }

  int mac() {
    return RunBuilder.mac(need(node, "a MAC ID"));
  }

  private ExplicitRequest request() {
    return need(message, "a request").request();
  }

  private <T> T need(@Nullable T value, String what) {
    if (value == null) {
      throw new BadInputException(command + " needs " + what + ". Give one.");
    }
    return value;
  }

  private List<String> notes(Plant plant) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "IN = "
            + Objects.toString(places.block(), "the block's first word")
            + ", SYSID = "
            + plant
                .sysid()
                .map(id -> String.format("16#%04X", id))
                .orElse("rack in the high byte and slot in the low")
            + ", TASK = 1.");
    notes.add(
        "Clear "
            + Span.ofBytes(places.status(), STATUS_BYTES)
            + ", and start the COMMREQ with a one-shot. Wait for 1 in the first status word before"
            + " you start the next one.");
    if (openEnded() && places.replySize() == null) {
      notes.add(ReplySize.guessed(guess(plant)));
    }
    return notes;
  }
}
