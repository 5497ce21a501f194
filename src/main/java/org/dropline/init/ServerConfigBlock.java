package org.dropline.init;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.dropline.cip.Baud;
import org.dropline.cip.Direction;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Transmission;

/** InitBlock 1: the module's own station, its parameters, and the PLC that it sits in. */
final class ServerConfigBlock {
  /** In the order of their memory area codes, which start at 1. */
  static final List<Table> TABLES =
      List.of(Table.I, Table.Q, Table.M, Table.G, Table.T, Table.AI, Table.AQ, Table.R);

  static final int BYTES = NodeRecord.BYTES + 14 + 2 * TABLES.size();

  private static final int ZEROS_IN_PROGRAM_MODE = 0x01;
  private static final int ZEROS_IN_FAULT_STATE = 0x02;
  private static final int CLEAR_ON_LOSS = 0x04;
  private static final int FAULT_TABLE = 0x08;
  private static final int ALSO_A_SLAVE = 0x10;

  private ServerConfigBlock() {}

  static byte[] write(Project project, RackModule whole) {
    RackModule module = withOwnSettingsOnly(whole);
    FieldWriter out = new FieldWriter();
    NodeRecord.write(module.self(), out);
    out.u8(Baud.find(module.baudKbps()).map(Baud::code).orElse(-1));
    out.u8(module.type().initModelCode().orElseThrow())
        .u8(module.slot().rack())
        .u8(module.slot().slot());
    out.u16(number(project.cpu()));
    out.u16(module.get(ModuleSettings.SCAN_INTERVAL)).u16(module.get(ModuleSettings.RECONNECT));
    out.u16(module.get(ModuleSettings.ACK_TIMEOUT)).u16(options(module));
    TABLES.forEach(table -> out.u16(project.tableSizes().getOrDefault(table, 0)));
    return out.toBytes();
  }

  private static int options(RackModule module) {
    return (module.get(ModuleSettings.PROGRAM_MODE) == Transmission.ZERO
            ? ZEROS_IN_PROGRAM_MODE
            : 0)
        | (module.get(ModuleSettings.FAULT_STATE) == Transmission.ZERO ? ZEROS_IN_FAULT_STATE : 0)
        | (module.get(onLoss(module.type())) == OnLoss.CLEAR ? CLEAR_ON_LOSS : 0)
        | (module.get(ModuleSettings.FAULT_TABLE) ? FAULT_TABLE : 0)
        | (module.get(ModuleSettings.ACTS_AS_SLAVE) ? ALSO_A_SLAVE : 0);
  }

  /** A project that holds the module alone, with no slaves and no addresses yet. */
  static Project read(FieldReader in) {
    Station self = NodeRecord.SERVER.read(in);
    int baudCode = in.u8();
    if (baudCode >= Baud.values().length) {
      throw new InitException(InitError.SERVER_BAUD, "the baud code is " + baudCode);
    }
    RackModule module =
        RackModule.of(model(in.u8()), new Slot(in.u8(), in.u8()))
            .withSelf(self)
            .withBaud(Baud.values()[baudCode]);
    Project project = Project.of("", cpu(in.u16()));
    module =
        withOptions(
            module
                .with(ModuleSettings.SCAN_INTERVAL, in.u16())
                .with(ModuleSettings.RECONNECT, in.u16())
                .with(ModuleSettings.ACK_TIMEOUT, in.u16()),
            in.u16());
    for (Table table : TABLES) {
      int size = in.u16();
      project = project.withTableSize(table, size == 0 ? null : size);
    }
    in.requireEnd();
    if (!module.serves() && self.bytes(Direction.INPUT) + self.bytes(Direction.OUTPUT) > 0) {
      throw new InitException(InitError.SERVER_FLAGS, "a master that is no slave has data areas");
    }
    return project.plusModule(module);
  }

  private static RackModule withOptions(RackModule module, int options) {
    return withOwnSettingsOnly(
        module
            .with(ModuleSettings.PROGRAM_MODE, transmission(options & ZEROS_IN_PROGRAM_MODE))
            .with(ModuleSettings.FAULT_STATE, transmission(options & ZEROS_IN_FAULT_STATE))
            .with(
                onLoss(module.type()), (options & CLEAR_ON_LOSS) == 0 ? OnLoss.HOLD : OnLoss.CLEAR)
            .with(ModuleSettings.FAULT_TABLE, (options & FAULT_TABLE) != 0)
            .with(ModuleSettings.ACTS_AS_SLAVE, (options & ALSO_A_SLAVE) != 0));
  }

  private static RackModule withOwnSettingsOnly(RackModule module) {
    return module.withSettings(module.settings().only(module.type().settings()));
  }

  private static Transmission transmission(int zerosBit) {
    return zerosBit == 0 ? Transmission.IDLE : Transmission.ZERO;
  }

  private static Setting<OnLoss> onLoss(ModuleType type) {
    return type.master() ? ModuleSettings.INPUTS_ON_LOSS : ModuleSettings.OUTPUTS_ON_LOSS;
  }

  private static ModuleType model(int code) {
    for (ModuleType type : ModuleType.values()) {
      if (type.initModelCode().equals(OptionalInt.of(code))) {
        return type;
      }
    }
    throw new InitException(InitError.UNKNOWN_CONFIGURATION, "the model code is " + code);
  }

  private static int number(Cpu cpu) {
    return Integer.parseInt(cpu.name().substring("CPU".length()));
  }

  private static Cpu cpu(int number) {
    return Arrays.stream(Cpu.values())
        .filter(cpu -> number(cpu) == number)
        .findFirst()
        .orElseThrow(
            () -> new InitException(InitError.UNKNOWN_CONFIGURATION, "there is no CPU" + number));
  }
}
