package org.dropline.module.slave;

import org.dropline.cip.ConnectionType;

/** The inputs of simulated slaves. {@code step} goes up by one five times a second. */
@FunctionalInterface
public interface InputPattern {
  /** Each word rises to 65,535 and falls again, out of phase with the other words and slaves. */
  InputPattern WAVES =
      (mac, type, size, step) -> {
        byte[] data = new byte[size];
        for (int at = 0; at < size; at++) {
          long word = Math.abs((1311 * (step + 7L * mac + 9L * (at / 2))) % (2 * 0xFFFF) - 0xFFFF);
          data[at] = (byte) (word >> (8 * (at % 2)));
        }
        return data;
      };

  byte[] inputs(int mac, ConnectionType type, int size, long step);
}
