package org.dropline.link.cpu;

import java.util.Locale;

/**
 * What every good reply says of the CPU.
 *
 * @param sweepTenths the last sweep, in tenths of a millisecond
 * @param word GE's PLC status word
 */
public record CpuStatus(int privilege, int sweepTenths, int word) {
  /** In the order of GE's codes. */
  public enum State {
    RUNNING("Running"),
    RUNNING_IO_DISABLED("Running, I/O disabled"),
    STOPPED("Stopped, I/O disabled"),
    FAULTED("Stopped by a fault"),
    HALTED("Halted"),
    SUSPENDED("Suspended"),
    STOPPED_IO_ENABLED("Stopped, I/O enabled"),
    /** A code that GE's manual does not list. */
    UNKNOWN("In an unknown state");

    private final String label;

    State(String label) {
      this.label = label;
    }

    /** Its name in JSON. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Where this is false, inputs and status bits may be as old as the stop. */
    public boolean scansIo() {
      return this == RUNNING || this == STOPPED_IO_ENABLED;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private static final int OVERSWEEP = 1;
  private static final int PLC_CHANGED = 1 << 2;
  private static final int IO_CHANGED = 1 << 3;
  private static final int PLC_FAULTS = 1 << 4;
  private static final int IO_FAULTS = 1 << 5;
  private static final int PROGRAMMER = 1 << 6;
  private static final int OUTPUTS_DISABLED = 1 << 7;
  private static final int STATE_SHIFT = 12;

  /** The status of a CPU that lets a client read, and no more. */
  public static CpuStatus of(State state, int sweepTenths, boolean plcFaults, boolean ioFaults) {
    return new CpuStatus(
        1,
        sweepTenths,
        (state.ordinal() << STATE_SHIFT)
            | (plcFaults ? PLC_FAULTS | PLC_CHANGED : 0)
            | (ioFaults ? IO_FAULTS | IO_CHANGED : 0));
  }

  public State state() {
    return State.values()[Math.min(word >> STATE_SHIFT, State.UNKNOWN.ordinal())];
  }

  public double sweepMs() {
    return sweepTenths / 10.0;
  }

  public boolean constantSweepExceeded() {
    return (word & OVERSWEEP) != 0;
  }

  public boolean hasFaults(FaultLog.Kind table) {
    return (word & (table == FaultLog.Kind.PLC ? PLC_FAULTS : IO_FAULTS)) != 0;
  }

  /** Whether a fault table may have changed since this client read it. */
  public boolean faultsChanged() {
    return (word & (PLC_CHANGED | IO_CHANGED)) != 0;
  }

  public boolean programmerAttached() {
    return (word & PROGRAMMER) != 0;
  }

  public boolean outputsDisabledBySwitch() {
    return (word & OUTPUTS_DISABLED) != 0;
  }
}
