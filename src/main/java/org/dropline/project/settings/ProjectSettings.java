package org.dropline.project.settings;

import java.util.List;
import org.dropline.plc.Cpu;

/** The settings of the PLC as a whole. */
public final class ProjectSettings {
  public static final Setting<String> NAME =
      new Setting<>(
          Setting.Scope.PROJECT,
          "name",
          "Name",
          new ValueKinds.Text(255),
          "",
          "The project's title in the window and in reports.");
  public static final Setting<Cpu> CPU =
      new Setting<>(
          Setting.Scope.PROJECT,
          "cpu",
          "CPU",
          new ValueKinds.CpuModel(),
          Cpu.CPU363,
          "Sets the memory tables, the racks and the configuration budget.");
  public static final Setting<Integer> CONFIG_RESERVE =
      new Setting<>(
          Setting.Scope.PROJECT,
          "configReserveBytes",
          "Configuration reserve",
          ValueKinds.range(0, 65_535, "bytes"),
          0,
          "Configuration memory that the rest of the rack takes. Machine Edition's Data View shows"
              + " it.");

  /** Only ever offered to the user: a project may come from anybody. */
  public static final Setting<String> PLC_LINK =
      new Setting<>(
          Setting.Scope.PROJECT,
          "plcLink",
          "PLC link",
          new ValueKinds.Text(1024),
          "",
          "The link that the PLC tab offers for this project. Dropline connects only when you"
              + " ask.");

  public static final Setting<String> PLC_CONFIG_CRC =
      new Setting<>(
          Setting.Scope.PROJECT,
          "plcConfigCrc",
          "Configuration CRC",
          new ValueKinds.Text(8),
          "",
          "The CRC of the PLC's hardware configuration when you last chose Remember in the PLC"
              + " tab.");

  public static final List<Setting<?>> ALL =
      List.of(NAME, CPU, CONFIG_RESERVE, PLC_LINK, PLC_CONFIG_CRC);

  private ProjectSettings() {}
}
