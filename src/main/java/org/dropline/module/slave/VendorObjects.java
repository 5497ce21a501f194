package org.dropline.module.slave;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.module.memory.PlcDataObject;
import org.dropline.module.memory.PlcMemory;
import org.dropline.plc.Cpu;
import org.dropline.project.Device;
import org.dropline.support.Clock;

/** The objects that a simulated slave has because its maker's manual describes them. */
final class VendorObjects {

  private static final int OMRON = 47;
  private static final int GRT1_DRT = 1388;
  private static final long TENTH_HOUR_NANOS = 360_000_000_000L;

  private VendorObjects() {}

  /** A DNS201, or a DNM200 that is a slave. */
  static boolean isGeModule(Device device) {
    Identity identity = device.identity();
    return identity != null && GeModules.isModule(identity);
  }

  /** By class code. */
  static Map<Integer, CipObject> of(Device device, Clock clock) {
    Identity identity = device.identity();
    if (device.snoops()) {
      return Map.of(ControlStationRegisters.CLASS, new ControlStationRegisters());
    }
    if (isGeModule(device)) {
      return Map.of(
          PlcDataObject.CLASS, new PlcDataObject(new PlcMemory(Cpu.CPU363::tableSize), () -> {}));
    }
    boolean grt1 =
        device.catalog().equalsIgnoreCase("GRT1-DRT")
            || (identity != null
                && identity.vendorId() == OMRON
                && identity.productCode() == GRT1_DRT);
    return grt1 ? grt1(clock) : Map.of();
  }

  /** Status flags, running time with its limit, and the slices' alarms: all clear. */
  private static Map<Integer, CipObject> grt1(Clock clock) {
    long started = clock.nanos();
    LongSupplier running = () -> (clock.nanos() - started) / TENTH_HOUR_NANOS;
    AtomicLong limit = new AtomicLong();
    Attributes unit =
        new Attributes()
            .number(0x65, 1, () -> 0)
            .number(0x71, 4, running)
            .number(0x72, 1, () -> limit.get() > 0 && running.getAsLong() > limit.get() ? 1 : 0)
            .number(0x73, 4, limit::get)
            .settable(
                0x73,
                4,
                value -> {
                  limit.set(LittleEndian.read(value, 0, 4));
                  return ExplicitReply.success();
                });
    return Map.of(
        0x95,
        CipObject.single(unit),
        0x9C,
        CipObject.single(new Attributes().bytes(0x73, () -> new byte[32])));
  }
}
