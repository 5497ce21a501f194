package org.dropline.link.cpu;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.dropline.support.LinkException;

/** The client's end of SRTP: one TCP connection to the address that the user gave. */
final class SrtpLink implements CpuLink {
  private static final Duration MIN_REST = Duration.ofMillis(5);
  private static final Duration MAX_REST = Duration.ofMillis(500);
  private static final String CABLE = "Check the Ethernet cable and the PLC's power.";
  private static final String NOT_SRTP =
      "does not speak SRTP. Check the address and the port: a PLC listens on port 18245.";

  private final String name;
  private final Duration patience;
  private final LinkTap tap;

  /** With no proxy: the system's would be another address than the user's. */
  private final Socket socket = new Socket(Proxy.NO_PROXY);

  private volatile Duration lastExchange = MIN_REST;

  private SrtpLink(String name, Duration patience, LinkTap tap) {
    this.name = name;
    this.patience = patience;
    this.tap = tap;
  }

  static SrtpLink open(String name, String host, int port, Duration patience, LinkTap tap) {
    SrtpLink link = new SrtpLink(name, patience, tap);
    try {
      link.connect(host, port);
      link.greet();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private void connect(String host, int port) {
    try {
      socket.connect(new InetSocketAddress(host, port), (int) patience.toMillis());
      socket.setTcpNoDelay(true);
    } catch (UnknownHostException e) {
      throw cannotConnect("the name " + host + " is not known. Give the PLC's IP address.", e);
    } catch (ConnectException e) {
      throw cannotConnect(
          "nothing accepts connections on port "
              + port
              + ". Check the address and the port (a PLC listens on 18245), and that the PLC has a"
              + " connection free.",
          e);
    } catch (IOException e) {
      throw cannotConnect(
          "nothing answers at that address. Check the address, the cable, and that this computer is"
              + " on the PLC's subnet.",
          e);
    }
  }

  private LinkException cannotConnect(String why, IOException cause) {
    return new LinkException("Cannot connect to " + name + ": " + why, cause);
  }

  private void greet() {
    send(new byte[SrtpPacket.HEAD_BYTES]);
    long deadline = System.nanoTime() + patience.toNanos();
    // The first byte alone tells another kind of server, which may never send 56.
    if (receive(
            1,
            deadline,
            "accepts the connection but does not answer. It may not be a PLC. Check the address and"
                + " the port: a PLC listens on port 18245.")[0]
        != SrtpPacket.OPENED) {
      throw failure(NOT_SRTP);
    }
    receive(SrtpPacket.HEAD_BYTES - 1, deadline, NOT_SRTP);
  }

  @Override
  public Mailbox exchange(Request request, int sequence) {
    long start = System.nanoTime();
    long deadline = start + patience.toNanos();
    send(SrtpPacket.request(request, sequence, sequence));
    byte[] head = receive(SrtpPacket.HEAD_BYTES, deadline, "does not answer. " + CABLE);
    if (SrtpPacket.type(head) != SrtpPacket.REPLY) {
      throw failure(NOT_SRTP);
    }
    if (SrtpPacket.number(head) != sequence) {
      throw failure(CpuClient.WRONG_SEQUENCE);
    }
    int length = SrtpPacket.textBytes(head);
    if (length > Mailbox.MAX_TEXT) {
      throw failure(CpuClient.oversized(length));
    }
    byte[] text = receive(length, deadline, cut());
    lastExchange = Duration.ofNanos(System.nanoTime() - start);
    return SrtpPacket.mailbox(head, text);
  }

  /** As long as the exchange took, so that other clients get at least half of the CPU's turns. */
  @Override
  public Duration rest(Duration exchange) {
    return Collections.min(List.of(Collections.max(List.of(exchange, MIN_REST)), MAX_REST));
  }

  @Override
  public Duration readTime(int bytes) {
    Duration last = lastExchange;
    return last.plus(rest(last));
  }

  private void send(byte[] packet) {
    try {
      tap.sent(packet);
      socket.getOutputStream().write(packet);
    } catch (IOException e) {
      throw broken(e);
    }
  }

  /** {@code silence} ends the message for the case that no byte comes. */
  private byte[] receive(int count, long deadline, String silence) {
    byte[] bytes = new byte[count];
    int have = 0;
    try {
      while (have < count) {
        socket.setSoTimeout((int) Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
        int got = socket.getInputStream().read(bytes, have, count - have);
        if (got < 0) {
          throw failure(
              have > 0
                  ? cut()
                  : "closed the connection. The PLC may have restarted, or have no connection"
                      + " free.");
        }
        have += got;
      }
      return bytes;
    } catch (SocketTimeoutException e) {
      throw failure(have > 0 ? cut() : silence);
    } catch (IOException e) {
      throw broken(e);
    } finally {
      if (have > 0) {
        tap.received(Arrays.copyOf(bytes, have));
      }
    }
  }

  private static String cut() {
    return "sent only part of a reply. " + CABLE;
  }

  private LinkException broken(IOException cause) {
    return new LinkException("The connection to " + name + " was lost. " + CABLE, cause);
  }

  private LinkException failure(String what) {
    return new LinkException(name + " " + what);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }
}
