package org.dropline.link.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.dropline.support.ExitTasks;
import org.dropline.support.LinkException;
import org.dropline.support.NativeLibraries;
import org.dropline.support.Windows;

/** A port of the operating system, through jSerialComm. */
final class SystemPort implements SerialDriver, FirstByteRead.Port {
  private static final boolean WINDOWS = Windows.RUNNING;
  private static final int READ_WAIT_MS = 100;
  private static final int WRITE_WAIT_MS = 5000;
  private static final String MISSING =
      "there is no such port. Check that the adapter is plugged in; \"dropline links\" lists the"
          + " ports.";
  private static final String BUSY =
      "another program is using it. Close that program, or choose another port.";
  private static final String NOT_A_PORT =
      "it is not a serial port. \"dropline links\" lists the ports.";

  /** jSerialComm reports a port that this process already holds as missing. */
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  private static final AtomicBoolean EXIT_HOOKED = new AtomicBoolean();

  static {
    // The library's exit hook fails where its native part never loaded, which has been reported.
    SerialPortThreadFactory.set(
        task -> {
          Thread thread = new Thread(task, "jSerialComm");
          Thread.UncaughtExceptionHandler usual = thread.getUncaughtExceptionHandler();
          thread.setUncaughtExceptionHandler(
              (failed, failure) -> {
                if (!(failure instanceof UnsatisfiedLinkError)) {
                  usual.uncaughtException(failed, failure);
                }
              });
          return thread;
        });
  }

  private final SerialPort port;

  private SystemPort(SerialPort port) {
    this.port = port;
    HELD.add(port.getSystemPortPath());
    if (EXIT_HOOKED.compareAndSet(false, true)) {
      // ExitTasks cannot be loaded for the first time once the exit has begun.
      ExitTasks.add(() -> {}).run();
      // jSerialComm closes every port at exit, after the hooks that it is given.
      SerialPort.addShutdownHook(new Thread(ExitTasks::runAll, "serial-exit"));
    }
  }

  static List<SerialLine.Port> list() {
    return withLibrary(
        () ->
            Arrays.stream(SerialPort.getCommPorts())
                .map(
                    port ->
                        new SerialLine.Port(
                            WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(),
                            port.getDescriptivePortName(),
                            port.getVendorID(),
                            port.getProductID()))
                .sorted(
                    Comparator.comparingInt((SerialLine.Port port) -> port.name().length())
                        .thenComparing(SerialLine.Port::name))
                .toList());
  }

  static SerialDriver open(String name, int bitRate, SerialLine.Parity parity, int stopBits) {
    String device = WINDOWS ? name : device(name);
    return withLibrary(
        () -> {
          SerialPort port;
          try {
            port = SerialPort.getCommPort(device);
          } catch (SerialPortInvalidPortException e) {
            throw cannotOpen(name, MISSING);
          }
          if (HELD.contains(port.getSystemPortPath())) {
            throw cannotOpen(
                name, "Dropline is already using it. Stop that work, or choose another port.");
          }
          // A pseudo-terminal has no parity bit, and Linux can refuse to set one.
          SerialLine.Parity carried =
              device.startsWith("/dev/pts/") ? SerialLine.Parity.NONE : parity;
          port.setComPortParameters(
              bitRate,
              8,
              stopBits == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
              code(carried));
          port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
          port.setComPortTimeouts(
              (WINDOWS ? SerialPort.TIMEOUT_READ_BLOCKING : SerialPort.TIMEOUT_READ_SEMI_BLOCKING)
                  | SerialPort.TIMEOUT_WRITE_BLOCKING,
              READ_WAIT_MS,
              WRITE_WAIT_MS);
          if (!port.openPort()) {
            throw cannotOpen(name, reason(port.getLastErrorCode(), WINDOWS));
          }
          return new SystemPort(port);
        });
  }

  static String identity(String name) {
    try {
      return WINDOWS
          ? name.substring(name.lastIndexOf('\\') + 1).toUpperCase(Locale.ROOT)
          : device(name);
    } catch (LinkException e) {
      // Opening it will say what is wrong.
      return name;
    }
  }

  /**
   * Given a path that does not exist, jSerialComm opens the /dev entry of the same last name, which
   * could be a line to other equipment. So it only ever gets a device's real path.
   */
  private static String device(String name) {
    try {
      Path path = Path.of(name);
      if (!name.contains("/") && !Files.exists(path)) {
        path = Path.of("/dev", name);
      }
      if (Files.isRegularFile(path) || Files.isDirectory(path)) {
        throw cannotOpen(name, NOT_A_PORT);
      }
      return path.toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      throw cannotOpen(name, MISSING);
    }
  }

  /** Words for GetLastError on Windows, and for errno elsewhere. */
  static String reason(int code, boolean windows) {
    String other = "the system gave error " + code + ". Plug the adapter in again and retry.";
    if (windows) {
      return switch (code) {
        case 2, 3 -> MISSING;
        case 5, 32 -> BUSY;
        default -> other;
      };
    }
    return switch (code) {
      case 2, 6, 19 -> MISSING;
      case 11, 16, 35 -> BUSY;
      case 1, 13 ->
          "access is denied. Add your user to the port's group (dialout or uucp) and log in again.";
      case 25 -> NOT_A_PORT;
      default -> other;
    };
  }

  private static LinkException cannotOpen(String name, String reason) {
    return new LinkException("Cannot open " + name + ": " + reason);
  }

  /** The library unpacks and loads its native part on first use, which a locked-down PC refuses. */
  static <T> T withLibrary(Supplier<T> call) {
    try {
      NativeLibraries.loadSerialLibrary(SerialPort::getVersion);
      return call.get();
    } catch (LinkageError e) {
      throw new LinkException(
          "Serial ports are not available. " + NativeLibraries.cannotLoad("jSerialComm"), e);
    }
  }

  @Override
  public int read(byte[] buffer) {
    return WINDOWS ? FirstByteRead.read(this, buffer) : read(buffer, buffer.length);
  }

  @Override
  public int read(byte[] buffer, int length) {
    return port.readBytes(buffer, length);
  }

  @Override
  public int waiting() {
    return port.bytesAvailable();
  }

  @Override
  public int lastError() {
    return port.getLastErrorCode();
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    return port.writeBytes(bytes, length, offset);
  }

  @Override
  public void setBreak(boolean on) {
    if (on) {
      port.setBreak();
    } else {
      port.clearBreak();
    }
  }

  private static int code(SerialLine.Parity parity) {
    return switch (parity) {
      case NONE -> SerialPort.NO_PARITY;
      case ODD -> SerialPort.ODD_PARITY;
      case EVEN -> SerialPort.EVEN_PARITY;
    };
  }

  @Override
  public void close() {
    port.closePort();
    HELD.remove(port.getSystemPortPath());
  }
}
