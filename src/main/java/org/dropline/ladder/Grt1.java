package org.dropline.ladder;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.support.BadInputException;

/** The explicit messages of Omron's GRT1 DeviceNet Communications Unit. Times are in 0.1 hours. */
public final class Grt1 {
  public static final int VENDOR_ID = 47;

  /** One byte of flags. */
  public static final ExplicitRequest GENERAL_STATUS = ExplicitRequest.get(0x95, 1, 0x65);

  /** Four bytes: how long the unit has had power. */
  public static final ExplicitRequest RUNNING_TIME = ExplicitRequest.get(0x95, 1, 0x71);

  /** One byte: 1 when the running time is over its limit. */
  public static final ExplicitRequest MAINTENANCE_DUE = ExplicitRequest.get(0x95, 1, 0x72);

  /** Four bytes: the running time at which maintenance falls due. */
  public static final ExplicitRequest MAINTENANCE_LIMIT = ExplicitRequest.get(0x95, 1, 0x73);

  /** {@link #ALARM_BYTES} bytes, for {@link #alarms}. */
  public static final ExplicitRequest ALARMS = ExplicitRequest.get(0x9C, 1, 0x73);

  public static final int ALARM_BYTES = 32;

  /** A slice, numbered from 1, with a warning (a minor error), an alarm (a major one) or both. */
  public record SliceAlarm(int slice, boolean warning, boolean alarm) {
    @Override
    public String toString() {
      return "Slice "
          + slice
          + ": "
          + (alarm ? "alarm" : "")
          + (alarm && warning ? " and " : "")
          + (warning ? "warning" : "");
    }
  }

  private Grt1() {}

  public static ExplicitRequest setMaintenanceLimit(BigDecimal hours) {
    BigDecimal tenths = hours.scaleByPowerOfTen(1);
    if (tenths.signum() < 0
        || tenths.compareTo(BigDecimal.valueOf(0xFFFF_FFFFL)) > 0
        || tenths.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(
          hours + " is not a running time. Use 0 to 429496729.5 hours, in steps of 0.1.");
    }
    return ExplicitRequest.set(0x95, 1, 0x73, LittleEndian.bytes(tenths.longValue(), 4));
  }

  public static BigDecimal hours(byte[] fourBytes) {
    return BigDecimal.valueOf(LittleEndian.read(fourBytes, 0, 4), 1);
  }

  /** The slices that report something. Each has four bits, the lowest slice in the lowest bits. */
  public static List<SliceAlarm> alarms(byte[] data) {
    List<SliceAlarm> alarms = new ArrayList<>();
    for (int at = 0; at < 2 * Math.min(data.length, ALARM_BYTES); at++) {
      int bits = data[at / 2] >> (4 * (at % 2)) & 3;
      if (bits != 0) {
        alarms.add(new SliceAlarm(at + 1, (bits & 1) != 0, (bits & 2) != 0));
      }
    }
    return List.copyOf(alarms);
  }
}
