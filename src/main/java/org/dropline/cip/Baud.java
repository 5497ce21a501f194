package org.dropline.cip;

import java.util.Arrays;
import java.util.Optional;
import org.dropline.support.BadInputException;

/** DeviceNet's three bit rates. */
public enum Baud {
  K125,
  K250,
  K500;

  public static Optional<Baud> find(int kbps) {
    return Arrays.stream(values()).filter(baud -> baud.kbps() == kbps).findFirst();
  }

  public static Baud ofKbps(int kbps) {
    return find(kbps)
        .orElseThrow(
            () ->
                new BadInputException(
                    kbps + " is not a DeviceNet baud rate. Use 125, 250 or 500."));
  }

  public int kbps() {
    return 125 << code();
  }

  /** 0, 1 or 2, as in the DeviceNet Object and the INIT file. */
  public int code() {
    return ordinal();
  }

  public long bitNanos() {
    return 1_000_000L / kbps();
  }

  @Override
  public String toString() {
    return kbps() + " kbit/s";
  }
}
