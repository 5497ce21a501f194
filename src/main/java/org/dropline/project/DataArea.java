package org.dropline.project;

import java.util.List;
import java.util.Optional;
import org.dropline.plc.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The data of one direction of a connection, and where it lies in PLC memory. Under a DNT250 the
 * last {@code words} words lie apart, at {@code wordAddress}; elsewhere {@code words} is 0.
 */
public record DataArea(
    int bytes,
    @Nullable Reference address,
    int words,
    @Nullable Reference wordAddress,
    List<Signal> signals) {
  public static final DataArea EMPTY = of(0);

  /** Where one bit of the data lies: a reference, and in word memory the bit of it, 0 to 15. */
  public record Place(Reference reference, int bit) {
    @Override
    public String toString() {
      return bit == 0 ? reference.toString() : reference + " bit " + bit;
    }
  }

  public DataArea {
    signals = List.copyOf(signals);
  }

  public static DataArea of(int bytes) {
    return new DataArea(bytes, null, 0, null, List.of());
  }

  /** The bytes at {@link #wordAddress}. */
  public int wordBytes() {
    return 2 * Math.max(0, Math.min(words, bytes / 2));
  }

  /** The bytes at {@link #address}. */
  public int leadingBytes() {
    return Math.max(0, bytes) - wordBytes();
  }

  /** Keeps the addresses. Data that was all words stays so, as far as it can. */
  public DataArea withBytes(int size) {
    int most = Math.max(0, size / 2);
    return new DataArea(
        size,
        address,
        words > 0 && leadingBytes() == 0 ? most : Math.min(words, most),
        wordAddress,
        signals);
  }

  public DataArea withAddress(@Nullable Reference start) {
    return new DataArea(bytes, start, words, wordAddress, signals);
  }

  public DataArea withWords(int count) {
    return new DataArea(bytes, address, count, wordAddress, signals);
  }

  public DataArea withWordAddress(@Nullable Reference start) {
    return new DataArea(bytes, address, words, start, signals);
  }

  public DataArea withSignals(List<Signal> named) {
    return new DataArea(bytes, address, words, wordAddress, named);
  }

  public DataArea unmapped() {
    return withAddress(null).withWordAddress(null);
  }

  /** Empty when the bit is outside the data or has no address. */
  public Optional<Place> place(int bitOffset) {
    boolean leading = bitOffset < leadingBytes() * 8L;
    Reference start = leading ? address : wordAddress;
    if (start == null || bitOffset < 0 || bitOffset >= bytes * 8L) {
      return Optional.empty();
    }
    long bit = start.bitOffset() + bitOffset - (leading ? 0 : leadingBytes() * 8L);
    return Optional.of(
        new Place(
            Reference.ofBit(start.table(), bit), Math.floorMod(bit, start.table().unitBits())));
  }
}
