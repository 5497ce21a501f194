package org.dropline.module;

import org.dropline.cip.ConnectionType;

/** The inputs of simulated slaves. {@code step} goes up by one five times a second. */
@FunctionalInterface
public interface InputPattern {
  /** Each word rises to 255 and falls again, out of phase with the other words and slaves. */
  InputPattern WAVES =
      (mac, type, size, step) -> {
        byte[] data = new byte[size];
        for (int at = 0; at < size; at += 2) {
          data[at] = (byte) Math.abs((5 * step + 37L * mac + 45L * at) % 510 - 255);
        }
        return data;
      };

  byte[] inputs(int mac, ConnectionType type, int size, long step);
}
