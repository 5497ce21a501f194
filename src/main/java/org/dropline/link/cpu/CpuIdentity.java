package org.dropline.link.cpu;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.dropline.plc.Cpu;

/**
 * What a CPU says of itself.
 *
 * @param family 0x10 for a Series 90-30
 * @param configurationCrc changes when another hardware configuration is stored
 */
public record CpuIdentity(
    String controllerId, int family, int model, String programName, long configurationCrc) {
  static final int BYTES = 40;
  static final int NAME_BYTES = 8;

  private static final int SERIES_90_30 = 0x10;
  private static final int SERIES_90_70 = 0x0C;

  /** GE's manual of 1998 has no codes for the CPU340, or for the CPU350 and later. */
  private static final Map<Integer, Cpu> MODELS =
      Map.of(
          0x1E,
          Cpu.CPU311,
          0x20,
          Cpu.CPU321,
          0x21,
          Cpu.CPU313,
          0x22,
          Cpu.CPU323,
          0x23,
          Cpu.CPU331,
          0x24,
          Cpu.CPU341);

  /** Longer than the ID of a real Series 90-30 can be. */
  private static final String SIMULATED_ID = "DROPLINE";

  /** Under that ID alone, a model with no known code counts from here. These codes are ours. */
  private static final int OWN_CODES = 0xE0;

  /** That of the soft module's CPU. */
  public static CpuIdentity simulating(Cpu cpu, String programName, long crc) {
    int model =
        MODELS.keySet().stream()
            .filter(code -> MODELS.get(code) == cpu)
            .findFirst()
            .orElse(OWN_CODES + cpu.ordinal());
    return new CpuIdentity(SIMULATED_ID, SERIES_90_30, model, programName, crc);
  }

  /** Whether {@link #cpu} can ever name this CPU. */
  public static boolean hasCode(Cpu cpu) {
    return MODELS.containsValue(cpu);
  }

  static CpuIdentity decode(byte[] text) {
    return new CpuIdentity(
        name(text, 0),
        text[8] & 0xFF,
        text[9] & 0xFF,
        name(text, 12),
        Integer.toUnsignedLong(Mailbox.littleEndian(text).getInt(36)));
  }

  byte[] encode() {
    return Mailbox.littleEndian(new byte[BYTES])
        .put(0, padded(controllerId))
        .put(8, (byte) family)
        .put(9, (byte) model)
        .put(10, (byte) 1)
        .put(12, padded(programName))
        .putInt(36, (int) configurationCrc)
        .array();
  }

  /** Eight characters, up to the first zero. What cannot be printed becomes a question mark. */
  static String name(byte[] text, int from) {
    StringBuilder name = new StringBuilder();
    for (int at = from; at < from + NAME_BYTES && text[at] != 0; at++) {
      name.append(text[at] >= ' ' && text[at] <= '~' ? (char) text[at] : '?');
    }
    return name.toString().strip();
  }

  static byte[] padded(String name) {
    return Arrays.copyOf(name.getBytes(StandardCharsets.US_ASCII), NAME_BYTES);
  }

  public boolean series9030() {
    return family == SERIES_90_30;
  }

  public boolean simulated() {
    return controllerId.equals(SIMULATED_ID);
  }

  public Optional<Cpu> cpu() {
    if (simulated() && model >= OWN_CODES) {
      return Arrays.stream(Cpu.values()).skip(model - OWN_CODES).findFirst();
    }
    return series9030() ? Optional.ofNullable(MODELS.get(model)) : Optional.empty();
  }

  /** The catalog number, or else the codes. */
  public String describe() {
    String series =
        series9030()
            ? "Series 90-30"
            : family == SERIES_90_70 ? "Series 90-70" : String.format("Family 0x%02X", family);
    return cpu().map(Cpu::catalog).orElse(String.format("%s, model code 0x%02X", series, model));
  }

  /** Eight hex digits, as a project stores them. */
  public String crcText() {
    return String.format("%08X", configurationCrc);
  }
}
