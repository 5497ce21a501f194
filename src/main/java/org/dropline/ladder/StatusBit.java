package org.dropline.ladder;

import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Baud;

/**
 * A bit of the first two of a module's three status words, under GE's mnemonic. Word 1 is the
 * server status and word 2 the CAN network status; word 3 is the firmware revision in BCD.
 */
public enum StatusBit {
  EX(1, 0, "Explicit connection allocated"),
  P(1, 1, "Polled connection allocated"),
  ST(1, 2, "Strobed connection allocated"),
  COS(1, 4, "Change-of-state connection allocated"),
  CYC(1, 5, "Cyclic connection allocated"),
  AKS(1, 6, "Acknowledgements suppressed"),
  G3(1, 8, "A UCMM connection is open"),
  IDLE1(1, 9, "Output area 1 receives idle"),
  IDLE2(1, 10, "Output area 2 receives idle"),
  SERA(1, 11, "An explicit request waits for the PLC program"),
  OL(2, 0, "CAN interface online"),
  BW(2, 1, "Bus warning: many errors"),
  BO(2, 2, "Bus off"),
  A(2, 3, "Network activity"),
  TA(2, 4, "No node acknowledges what is sent"),
  TO(2, 5, "Sending timed out on a flooded network"),
  RO(2, 6, "Receive buffer overrun"),
  ML(2, 7, "Message lost"),
  ER(2, 8, "CAN communication error"),
  BP(2, 9, "Bus power present"),
  RE(2, 11, "Firmware is resetting; I/O data is not valid"),
  O1(2, 12, "Online at 125 kbit/s"),
  O2(2, 13, "Online at 250 kbit/s"),
  O5(2, 14, "Online at 500 kbit/s"),
  SA(2, 15, "Scanner active: a connection is established");

  private final int word;
  private final int bit;
  private final String meaning;

  StatusBit(int word, int bit, String meaning) {
    this.word = word;
    this.bit = bit;
    this.meaning = meaning;
  }

  /** The bits that are set in a value of word 1 or 2. Reserved bits are left out. */
  public static List<StatusBit> setIn(int word, int value) {
    return Arrays.stream(values())
        .filter(flag -> flag.word == word && (value & flag.mask()) != 0)
        .toList();
  }

  public static StatusBit onlineAt(Baud baud) {
    return switch (baud) {
      case K125 -> O1;
      case K250 -> O2;
      case K500 -> O5;
    };
  }

  public int mask() {
    return 1 << bit;
  }

  public String meaning() {
    return meaning;
  }
}
