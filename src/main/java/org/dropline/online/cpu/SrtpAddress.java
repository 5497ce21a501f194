package org.dropline.online.cpu;

import java.net.InetSocketAddress;
import java.util.function.Supplier;
import org.dropline.link.cpu.CpuImage;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.support.BadInputException;

/** Where a simulated CPU takes SRTP connections. */
public record SrtpAddress(String host, int port) {
  /** Only programs on this computer can reach it. */
  public static final String LOOPBACK = "127.0.0.1";

  /** Reads PORT, HOST or HOST:PORT. Port 0 takes any free one. */
  public static SrtpAddress parse(String text) {
    String given = text.strip();
    return PlcName.Srtp.tryParse(given.matches("[0-9]+") ? LOOPBACK + ":" + given : given)
        .map(name -> new SrtpAddress(name.host(), name.port()))
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + text
                        + "\" is not an address to serve on. Write PORT, HOST or HOST:PORT, such as"
                        + " "
                        + LOOPBACK
                        + ":"
                        + SrtpServer.PORT
                        + "."));
  }

  public SrtpServer serve(Supplier<CpuImage> cpu) {
    return SrtpServer.start(host, port, cpu);
  }

  /** What to tell the user of a server that has started. */
  public static String describe(SrtpServer server) {
    InetSocketAddress address = server.address();
    return "The simulated PLC can be read at "
        + new PlcName.Srtp(address.getAddress().getHostAddress(), address.getPort())
        + (address.getAddress().isLoopbackAddress()
            ? ", from this computer only."
            : ", also from other computers and with no password.");
  }
}
