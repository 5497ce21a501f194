package org.dropline.plc;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;

/**
 * A Series 90-30 CPU. The configuration budgets are from GE's DeviceNet manual. Table sizes and
 * rack counts are not checked against GE's CPU manual, so a project can override a table's size.
 */
public enum Cpu {
  CPU311(Baseplate.BUILT_IN_5, 4736, 512, 1024, 64, 32, 512),
  CPU313(Baseplate.BUILT_IN_5, 4736, 512, 1024, 64, 32, 1024),
  /** Known by name only, so that it can be refused; it borrows the CPU311's figures. */
  CPU321(Baseplate.BUILT_IN_10, 4736, 512, 1024, 64, 32, 512),
  CPU323(Baseplate.BUILT_IN_10, 4736, 512, 1024, 64, 32, 1024),
  CPU331(Baseplate.MODULAR_4, 4673, 512, 1024, 128, 64, 2048),
  CPU340(Baseplate.MODULAR_4, 65535, 512, 1024, 1024, 256, 9999),
  CPU341(Baseplate.MODULAR_4, 65535, 512, 1024, 1024, 256, 9999),
  CPU350,
  CPU351,
  CPU352,
  CPU360,
  CPU363,
  CPU364,
  CPU374;

  private enum Baseplate {
    BUILT_IN_5(5, 0),
    BUILT_IN_10(10, 0),
    MODULAR_4(10, 4),
    MODULAR_7(10, 7);

    private final int slots;
    private final int expansionRacks;

    Baseplate(int slots, int expansionRacks) {
      this.slots = slots;
      this.expansionRacks = expansionRacks;
    }
  }

  private final Baseplate baseplate;
  private final int configBudget;
  private final int ioBits;
  private final int internalBits;
  private final int analogInputs;
  private final int analogOutputs;
  private final int registers;

  Cpu() {
    this(Baseplate.MODULAR_7, 65535, 2048, 4096, 2048, 512, 9999);
  }

  Cpu(
      Baseplate baseplate,
      int configBudget,
      int ioBits,
      int internalBits,
      int analogInputs,
      int analogOutputs,
      int registers) {
    this.baseplate = baseplate;
    this.configBudget = configBudget;
    this.ioBits = ioBits;
    this.internalBits = internalBits;
    this.analogInputs = analogInputs;
    this.analogOutputs = analogOutputs;
    this.registers = registers;
  }

  /** Reads "CPU311" or "IC693CPU311", in any case. */
  public static Cpu parse(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    for (Cpu cpu : values()) {
      if (name.equals(cpu.name()) || name.equals(cpu.catalog())) {
        return cpu;
      }
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is not a Series 90-30 CPU. Use one of "
            + Arrays.stream(values())
                .filter(cpu -> cpu != CPU321)
                .map(Cpu::name)
                .collect(Collectors.joining(", "))
            + ".");
  }

  public String catalog() {
    return "IC693" + name();
  }

  /** Bytes that the whole hardware configuration may take. */
  public int configBudget() {
    return configBudget;
  }

  /** True where the CPU is part of the baseplate and leaves slot 1 free. */
  public boolean builtIn() {
    return baseplate.expansionRacks == 0;
  }

  /** Slots of the main rack, unless the project gives a modular CPU a five-slot one. */
  public int mainRackSlots() {
    return baseplate.slots;
  }

  public int expansionRacks() {
    return baseplate.expansionRacks;
  }

  /** The default size of a table, in its own bits or words. */
  public int tableSize(Table table) {
    return switch (table) {
      case I, Q -> ioBits;
      case M -> internalBits;
      case G -> 1280;
      case T -> 256;
      case AI -> analogInputs;
      case AQ -> analogOutputs;
      case R -> registers;
    };
  }
}
