package org.dropline.ladder;

import java.util.List;
import java.util.stream.IntStream;
import org.dropline.cip.LittleEndian;
import org.dropline.support.BadInputException;

/** One bit or word in the memory of a PLC or a Control Station, as explicit messages reach it. */
public record Register(Bank bank, int number) {
  /** One kind of register: {@code size} counts bits or words; {@code instance} selects it. */
  public record Bank(String name, int instance, boolean discrete, int size, boolean writable) {}

  public Register plus(int count) {
    return new Register(bank, number + count);
  }

  /** Refuses a run of registers that leaves the bank. */
  public void requireRoom(int count) {
    if (count < 1) {
      throw new BadInputException("The count is " + count + ". Ask for 1 register or more.");
    }
    if (number < 1 || number - 1L + count > bank.size()) {
      throw new BadInputException(
          (count == 1 ? this + " lies" : count + " registers from " + this + " lie")
              + " outside the memory. Stay within "
              + new Register(bank, 1)
              + " to "
              + new Register(bank, bank.size())
              + ".");
    }
  }

  /** Bits travel in whole bytes, and a byte starts at 1, 9, 17 and so on. */
  public Register byteStart() {
    return bank.discrete() ? plus(-((number - 1) % 8)) : this;
  }

  /** The bytes that hold so many registers from a byte's start. */
  public int bytesFor(int count) {
    return bank.discrete() ? (count + 7) / 8 : 2 * count;
  }

  /** Packs words (signed or unsigned) or bits (0 or 1, eight to a byte) for this bank. */
  public byte[] pack(List<Integer> values) {
    byte[] data = new byte[bytesFor(values.size())];
    for (int at = 0; at < values.size(); at++) {
      int value = values.get(at);
      if (bank.discrete() ? value < 0 || value > 1 : value < Short.MIN_VALUE || value > 0xFFFF) {
        throw new BadInputException(
            plus(at)
                + " cannot hold "
                + value
                + ". Use "
                + (bank.discrete() ? "0 or 1." : "-32768 to 65535."));
      }
      if (bank.discrete()) {
        data[at / 8] |= (byte) (value << (at % 8));
      } else {
        System.arraycopy(LittleEndian.bytes(value, 2), 0, data, 2 * at, 2);
      }
    }
    return data;
  }

  /** Every bit, or every unsigned word, of some data. */
  public List<Integer> unpack(byte[] data) {
    return bank.discrete()
        ? IntStream.range(0, 8 * data.length).mapToObj(at -> data[at / 8] >> (at % 8) & 1).toList()
        : IntStream.range(0, data.length / 2)
            .mapToObj(at -> LittleEndian.uint(data, 2 * at))
            .toList();
  }

  @Override
  public String toString() {
    String digits = Integer.toString(number);
    return "%"
        + bank.name()
        + "0".repeat(Math.max(0, 6 - bank.name().length() - digits.length()))
        + digits;
  }
}
