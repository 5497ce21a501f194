package org.dropline.link.adapter;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.KernelFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;
import org.dropline.support.NativeLibraries;
import org.jspecify.annotations.Nullable;
import tel.schich.javacan.CanChannels;
import tel.schich.javacan.CanSocketOptions;
import tel.schich.javacan.JavaCAN;
import tel.schich.javacan.NetworkDevice;
import tel.schich.javacan.RawCanChannel;
import tel.schich.javacan.platform.Platform;
import tel.schich.javacan.platform.linux.LinuxNativeOperationException;

/** A CAN interface of the Linux kernel, through JavaCAN. */
public final class SocketCanLink extends CanLink {
  public static final AdapterKind KIND =
      new AdapterKind("socketcan:NAME", "socketcan:can0", "A CAN interface of Linux") {
        @Override
        public List<Found> find(List<SerialLine.Port> serialPorts) {
          return interfaces(Path.of("/sys/class/net")).stream()
              .map(device -> new Found(device, "SocketCAN interface", true))
              .toList();
        }

        @Override
        public CanLink open(String device, SerialPorts ports) {
          return SocketCanLink.open(device);
        }
      };

  private static final String LIBRARY = "native/libjavacan-core.so";
  private static final String LIBRARY_PROPERTY = "javacan.native.javacan-core.path";
  private static final int EINTR = 4;
  private static final int ENXIO = 6;
  private static final int ENODEV = 19;
  private static final int EPROTONOSUPPORT = 93;
  private static final int EAFNOSUPPORT = 97;
  private static final int ENETDOWN = 100;
  private static final int ENOBUFS = 105;
  private static final int STATE_BYTE = 9;

  private final RawCanChannel channel;
  private final String device;
  private boolean listening;
  private Baud baud = Baud.K125;
  private final ByteBuffer in = JavaCAN.allocateOrdered(KernelFrame.SIZE);
  private final ByteBuffer out = JavaCAN.allocateOrdered(KernelFrame.SIZE);

  private SocketCanLink(RawCanChannel channel, String device) {
    super("socketcan:" + device);
    this.channel = channel;
    this.device = device;
  }

  static CanLink open(String device) {
    SocketCanLink link = new SocketCanLink(newChannel(), device);
    try {
      link.channel.setOption(CanSocketOptions.SO_RCVTIMEO, READ_WAIT);
      link.channel.setOption(CanSocketOptions.SO_SNDTIMEO, READ_WAIT);
      link.channel.setOption(
          CanSocketOptions.ERR_FILTER,
          KernelFrame.CONTROLLER | KernelFrame.ON_THE_WIRE | KernelFrame.BUS_OFF);
      link.channel.bind(NetworkDevice.lookup(device));
      return link;
    } catch (IOException e) {
      link.close();
      throw errno(e) == ENODEV
          ? new LinkException(
              "There is no CAN interface named "
                  + device
                  + ". Plug the adapter in; \"dropline links\" lists what is there.",
              e)
          : link.explain(e);
    }
  }

  @Override
  protected boolean setsBaud() {
    return false;
  }

  @Override
  protected boolean listen(Baud rate) {
    return false;
  }

  @Override
  protected void join(Baud rate, Mode mode) {
    baud = rate;
    listening = mode == Mode.LISTEN_ONLY;
    notice(CanFaults.setOutside(name, mode));
  }

  static List<String> interfaces(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(SocketCanLink::isCan)
          .map(it -> it.getFileName().toString())
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean isCan(Path device) {
    try {
      // ARPHRD_CAN
      return Files.readString(device.resolve("type")).strip().equals("280");
    } catch (IOException e) {
      return false;
    }
  }

  private static RawCanChannel newChannel() {
    if (!Platform.isLinux()) {
      throw new LinkException(
          "SocketCAN exists only on Linux. \"dropline links\" lists what is here.");
    }
    try {
      chooseLibrary();
      return CanChannels.newRawChannel();
    } catch (IOException e) {
      throw new LinkException(
          errno(e) == EAFNOSUPPORT || errno(e) == EPROTONOSUPPORT
              ? "This kernel has no SocketCAN driver loaded. Run \"sudo modprobe can_raw\", or use"
                  + " slcan: or socketcand:."
              : "Cannot open a SocketCAN socket: " + reason(e) + ".",
          e);
    } catch (LinkageError e) {
      throw new LinkException(
          "SocketCAN needs an x86-64 or ARM64 computer. " + NativeLibraries.cannotLoad("JavaCAN"),
          e);
    }
  }

  /** JavaCAN's jars for all processors use one file name, and it would load the first it finds. */
  private static synchronized void chooseLibrary() throws IOException {
    for (URL copy : Collections.list(JavaCAN.class.getClassLoader().getResources(LIBRARY))) {
      if (System.getProperty(LIBRARY_PROPERTY) == null
          && copy.getPath().contains(Platform.detectCpuArch() + ".jar")) {
        try (InputStream library = copy.openStream()) {
          Path file = Files.createTempFile(NativeLibraries.folder(), "javacan", ".so");
          file.toFile().deleteOnExit();
          Files.write(file, library.readAllBytes());
          System.setProperty(LIBRARY_PROPERTY, file.toString());
        } catch (IOException e) {
          throw new LinkageError("cannot unpack " + LIBRARY, e);
        }
      }
    }
  }

  @Override
  protected @Nullable CanFrame read() {
    try {
      channel.readUnsafe(in.clear());
    } catch (IOException e) {
      if (passing(e)) {
        return null;
      }
      throw explain(e);
    }
    if (in.limit() == KernelFrame.SIZE && (in.getInt(0) & KernelFrame.ERROR_FLAG) != 0) {
      KernelFrame.heedError(this, in.getInt(0), in.get(STATE_BYTE));
    }
    return KernelFrame.read(in);
  }

  @Override
  protected void write(CanFrame frame) {
    untilTaken(
        () -> {
          KernelFrame.write(frame, out.clear());
          try {
            return channel.writeUnsafe(out.flip()) == KernelFrame.SIZE;
          } catch (IOException e) {
            if (passing(e) || errno(e) == ENOBUFS) {
              return false;
            }
            throw explain(e);
          }
        });
  }

  private static int errno(IOException failure) {
    return failure instanceof LinuxNativeOperationException system ? system.getErrorNumber() : 0;
  }

  private static String reason(IOException failure) {
    return failure instanceof LinuxNativeOperationException system
        ? system.getErrorString()
        : String.valueOf(failure.getMessage());
  }

  private static boolean passing(IOException failure) {
    return errno(failure) == LinuxNativeOperationException.EAGAIN || errno(failure) == EINTR;
  }

  private LinkException explain(IOException failure) {
    return switch (errno(failure)) {
      case ENODEV, ENXIO -> CanFaults.unplugged(name, failure);
      case ENETDOWN ->
          new LinkException(
              "The interface "
                  + device
                  + " is down, or its adapter was unplugged. Bring it up with \"sudo ip link set "
                  + device
                  + " up type can bitrate "
                  + baud.kbps() * 1000
                  + " listen-only "
                  + (listening ? "on" : "off")
                  + "\". The rate must be that of the network.",
              failure);
      default ->
          new LinkException("The link " + name + " failed: " + reason(failure) + ".", failure);
    };
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // The kernel frees the socket whatever close returns.
    }
  }
}
