package org.dropline.project;

import static org.dropline.project.settings.ModuleSettings.ACK_TIMEOUT;
import static org.dropline.project.settings.ModuleSettings.ACTS_AS_SLAVE;
import static org.dropline.project.settings.ModuleSettings.ALWAYS_ONE;
import static org.dropline.project.settings.ModuleSettings.BLOCK_MOVE;
import static org.dropline.project.settings.ModuleSettings.DOWNLOAD_EDS;
import static org.dropline.project.settings.ModuleSettings.DOWNLOAD_NAMES;
import static org.dropline.project.settings.ModuleSettings.EXPLICIT_SUPPORT;
import static org.dropline.project.settings.ModuleSettings.FAULT_STATE;
import static org.dropline.project.settings.ModuleSettings.FAULT_TABLE;
import static org.dropline.project.settings.ModuleSettings.INPUTS_ON_LOSS;
import static org.dropline.project.settings.ModuleSettings.MASTER_BAUD;
import static org.dropline.project.settings.ModuleSettings.OUTPUTS_ON_LOSS;
import static org.dropline.project.settings.ModuleSettings.PROGRAM_MODE;
import static org.dropline.project.settings.ModuleSettings.RACK;
import static org.dropline.project.settings.ModuleSettings.RECONNECT;
import static org.dropline.project.settings.ModuleSettings.SCAN_INTERVAL;
import static org.dropline.project.settings.ModuleSettings.SLAVE_BAUD;
import static org.dropline.project.settings.ModuleSettings.SLOT;
import static org.dropline.project.settings.ModuleSettings.UCMM_EXPLICIT;
import static org.dropline.project.settings.ModuleSettings.WAIT_TIME;

import java.util.List;
import java.util.OptionalInt;
import org.dropline.cip.ConnectionType;
import org.dropline.plc.Cpu;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;

/** A kind of DeviceNet module. Ask it what differs; do not test for its name. Defaults are GE's. */
public enum ModuleType {
  DNM200(
      "IC693DNM200",
      "DeviceNet master",
      3972,
      2250,
      List.of(AreaKind.SLAVE_STATUS, AreaKind.NETWORK_STATUS),
      List.of(
          RACK,
          SLOT,
          MASTER_BAUD,
          SCAN_INTERVAL,
          RECONNECT,
          ACK_TIMEOUT,
          PROGRAM_MODE,
          FAULT_STATE,
          INPUTS_ON_LOSS,
          FAULT_TABLE,
          DOWNLOAD_NAMES,
          DOWNLOAD_EDS,
          ACTS_AS_SLAVE)),

  DNS201(
      "IC693DNS201",
      "DeviceNet slave",
      Station.MAX_BYTES,
      2250,
      List.of(AreaKind.NETWORK_STATUS),
      List.of(
          RACK,
          SLOT,
          SLAVE_BAUD,
          ACK_TIMEOUT,
          PROGRAM_MODE,
          FAULT_STATE,
          OUTPUTS_ON_LOSS,
          FAULT_TABLE)) {
    @Override
    public boolean master() {
      return false;
    }

    @Override
    public Setting<Integer> baudSetting() {
      return SLAVE_BAUD;
    }
  },

  DNT250(
      "HE693DNT250",
      "Horner DeviceNet scanner",
      254,
      875,
      List.of(AreaKind.BLOCK_I, AreaKind.BLOCK_AI, AreaKind.BLOCK_Q, AreaKind.BLOCK_AQ),
      List.of(
          RACK,
          SLOT,
          MASTER_BAUD,
          EXPLICIT_SUPPORT,
          ALWAYS_ONE,
          BLOCK_MOVE,
          UCMM_EXPLICIT,
          WAIT_TIME)) {
    @Override
    public boolean canServe() {
      return false;
    }

    @Override
    public boolean usesInit() {
      return false;
    }

    @Override
    public boolean blockAddressed() {
      return true;
    }

    @Override
    public boolean worksWith(Cpu cpu) {
      return cpu != Cpu.CPU321;
    }

    @Override
    public OptionalInt busCurrentMa() {
      return OptionalInt.of(65);
    }

    @Override
    public List<ConnectionType> connectionTypes() {
      return List.of(ConnectionType.POLLED);
    }

    @Override
    public List<Setting<?>> slaveSettings() {
      return StationSettings.HORNER;
    }

    @Override
    public List<Setting<?>> connectionSettings(ConnectionType type) {
      return List.of();
    }
  };

  private final String catalog;
  private final String description;
  private final int ioLimit;
  private final int milliwatts;
  private final List<AreaKind> ownAreas;
  private final List<Setting<?>> settings;

  ModuleType(
      String catalog,
      String description,
      int ioLimit,
      int milliwatts,
      List<AreaKind> ownAreas,
      List<Setting<?>> settings) {
    this.catalog = catalog;
    this.description = description;
    this.ioLimit = ioLimit;
    this.milliwatts = milliwatts;
    this.ownAreas = ownAreas;
    this.settings = settings;
  }

  /** Reads "DNM200" or "IC693DNM200", in any case. */
  public static ModuleType parse(String text) {
    for (ModuleType type : values()) {
      if (type.name().equalsIgnoreCase(text.strip())
          || type.catalog.equalsIgnoreCase(text.strip())) {
        return type;
      }
    }
    throw new BadInputException(
        "\"" + text + "\" is not a DeviceNet module. Use DNM200, DNS201 or DNT250.");
  }

  public String catalog() {
    return catalog;
  }

  public String description() {
    return description;
  }

  /** The most bytes that it moves each way. */
  public int ioLimit() {
    return ioLimit;
  }

  /** Its load on the backplane's 5 V. */
  public int milliwatts() {
    return milliwatts;
  }

  /** The status and command areas that it has in PLC memory. */
  public List<AreaKind> ownAreas() {
    return ownAreas;
  }

  public List<Setting<?>> settings() {
    return settings;
  }

  public Setting<Integer> baudSetting() {
    return MASTER_BAUD;
  }

  /** Whether it has a scan list. */
  public boolean master() {
    return true;
  }

  /** Whether it can be the slave of a master, with connections of its own. */
  public boolean canServe() {
    return true;
  }

  /** Whether it has an INIT file, and Dropline may open a link to configure it. */
  public boolean usesInit() {
    return true;
  }

  /** Whether its data lies in four contiguous blocks, each led by its own registers. */
  public boolean blockAddressed() {
    return false;
  }

  public boolean worksWith(Cpu cpu) {
    return cpu != Cpu.CPU321 && cpu != Cpu.CPU340;
  }

  /** What it draws from the network's 24 V. GE's manual leaves the figure blank. */
  public OptionalInt busCurrentMa() {
    return OptionalInt.empty();
  }

  public List<ConnectionType> connectionTypes() {
    return ConnectionType.ACTIVE;
  }

  /** The settings of its own station. */
  public List<Setting<?>> selfSettings() {
    return canServe() ? StationSettings.GE : StationSettings.BASIC;
  }

  public List<Setting<?>> slaveSettings() {
    return StationSettings.GE;
  }

  public List<Setting<?>> connectionSettings(ConnectionType type) {
    return ConnectionSettings.of(type);
  }
}
