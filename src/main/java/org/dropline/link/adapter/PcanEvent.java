package org.dropline.link.adapter;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/** Waits for PCAN-Basic's receive event, so that no timer decides when a frame is read. */
@FunctionalInterface
interface PcanEvent {
  /** For a library that has no event. */
  PcanEvent POLLING = limit -> LockSupport.parkNanos(1_000_000);

  /** Returns when a frame may be waiting, or after the limit. */
  void await(Duration limit);

  default void close() {}

  /** For a channel that has just been initialized. */
  static PcanEvent of(PcanDriver driver, short channel) {
    return Platform.isWindows()
        ? onWindows(
            VendorLibrary.load("kernel32", "CreateEventW", "kernel32 is missing."), driver, channel)
        : onPosix(driver, channel);
  }

  /** The library signals an event that we make. A Windows handle fits in 32 bits. */
  static PcanEvent onWindows(VendorLibrary kernel, PcanDriver driver, short channel) {
    int event = kernel.call("CreateEventW", Pointer.NULL, 0, 0, Pointer.NULL);
    if (event == 0) {
      return POLLING;
    }
    Pointer handle = Pointer.createConstant(event);
    if (driver.set(channel, PcanDriver.RECEIVE_EVENT, event) != 0) {
      kernel.call("CloseHandle", handle);
      return POLLING;
    }
    return new PcanEvent() {
      @Override
      public void await(Duration limit) {
        if (kernel.call("WaitForSingleObject", handle, (int) limit.toMillis()) < 0) {
          POLLING.await(limit);
        }
      }

      @Override
      public void close() {
        kernel.call("CloseHandle", handle);
      }
    };
  }

  /** The library gives a file descriptor, which is readable while frames wait. */
  private static PcanEvent onPosix(PcanDriver driver, short channel) {
    OptionalInt descriptor = driver.get(channel, PcanDriver.RECEIVE_EVENT);
    if (descriptor.orElse(0) <= 0) {
      return POLLING;
    }
    VendorLibrary libc = VendorLibrary.load("c", "poll", "The C library is missing.");
    // struct pollfd: the descriptor, the events asked for (POLLIN), and those that came.
    Memory request = new Memory(8);
    request.setInt(0, descriptor.getAsInt());
    request.setShort(4, (short) 1);
    return limit -> {
      int ready = libc.call("poll", request, new NativeLong(1), (int) limit.toMillis());
      if (ready < 0 || (ready > 0 && request.getShort(6) != 1)) {
        POLLING.await(limit);
      }
    };
  }
}
