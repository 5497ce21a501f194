package org.dropline.ladder;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.dropline.cip.ExplicitRequest;
import org.dropline.plc.Reference;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** Builds one run of a block. */
final class RunBuilder {
  private final IntFunction<String> register;
  private final List<LadderBlock.Word> words = new ArrayList<>();

  RunBuilder(IntFunction<String> register) {
    this.register = register;
  }

  /** Words from a reference on, or numbered from 1 where their place is not chosen yet. */
  static RunBuilder at(@Nullable Reference start) {
    return new RunBuilder(
        index ->
            start == null
                ? "word " + (index + 1)
                : start.plus(index * 16 / start.table().unitBits()).toString());
  }

  RunBuilder add(int value, String meaning) {
    if (value < 0 || value > 0xFFFF) {
      throw new BadInputException(
          meaning + ": " + value + " does not fit in a word. Use 0 to 65,535.");
    }
    words.add(new LadderBlock.Word(register.apply(words.size()), value, meaning));
    return this;
  }

  /** Packs bytes two to a word, padding the last with 0. GE puts the first byte low, Omron high. */
  RunBuilder pack(byte[] bytes, ByteOrder order, IntFunction<String> meaning) {
    ByteBuffer buffer =
        ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + bytes.length % 2)).order(order);
    boolean lowFirst = order.equals(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < bytes.length; at += 2) {
      String first = meaning.apply(at);
      String second = at + 1 < bytes.length ? meaning.apply(at + 1) : "unused";
      add(
          buffer.getChar(at),
          first.equals(second)
              ? first
              : (lowFirst ? "Low: " : "High: ")
                  + first
                  + (lowFirst ? "; high: " : "; low: ")
                  + second);
    }
    return this;
  }

  /** Names a byte of a request's data. */
  static String dataByte(ExplicitRequest request, int at) {
    OptionalInt attribute = request.attribute();
    return attribute.isPresent() && at == 0
        ? "attribute " + attribute.getAsInt()
        : "data byte " + (attribute.isPresent() ? at - 1 : at);
  }

  static int mac(int mac) {
    if (mac < 0 || mac > Station.MAX_MAC) {
      throw new BadInputException("MAC ID " + mac + " is out of range. Use 0 to 63.");
    }
    return mac;
  }

  int size() {
    return words.size();
  }

  LadderBlock.Run run(String key, String title) {
    return new LadderBlock.Run(key, title, List.copyOf(words));
  }
}
