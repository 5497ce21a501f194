package org.dropline.module.scanner;

import org.dropline.ladder.DeviceStatus;
import org.dropline.support.Numbers;

/**
 * How the scanner stands with one slave.
 *
 * @param detail what was found and what was expected, or empty
 * @param idle the slave answers with idle messages in place of inputs
 */
public record NodeStatus(int mac, String title, DeviceStatus status, String detail, boolean idle) {
  public boolean scanned() {
    return status == DeviceStatus.SCANNED;
  }

  /** "0x07 Wrong vendor ID. The device has 5, the configuration 1." */
  public String describe() {
    return status + "." + (idle ? " It sends idle." : "") + (detail.isEmpty() ? "" : " " + detail);
  }

  @Override
  public String toString() {
    return Numbers.twoDigits(mac) + " " + title + ": " + describe();
  }
}
