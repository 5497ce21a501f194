package org.dropline.link.cpu;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.dropline.link.tcp.TcpLine;
import org.dropline.support.LinkException;

/** The client's end of SRTP: one TCP connection to the address that the user gave. */
final class SrtpLink implements CpuLink {
  private static final Duration MIN_REST = Duration.ofMillis(5);
  private static final Duration MAX_REST = Duration.ofMillis(500);
  private static final String CABLE = "Check the Ethernet cable and the PLC's power.";
  private static final String CLOSED =
      "closed the connection. The PLC may have restarted, or have no connection free.";
  private static final String NOT_SRTP =
      "does not speak SRTP. Check the address and the port: a PLC listens on port 18245.";

  private final String name;
  private final Duration patience;
  private final LinkTap tap;
  private final TcpLine line;
  private volatile Duration lastExchange = MIN_REST;

  private SrtpLink(String name, TcpLine line, Duration patience, LinkTap tap) {
    this.name = name;
    this.line = line;
    this.patience = patience;
    this.tap = tap;
  }

  static SrtpLink open(String name, String host, int port, Duration patience, LinkTap tap) {
    TcpLine line =
        TcpLine.open(
            host,
            port,
            patience,
            obstacle -> "Cannot connect to " + name + ": " + explain(obstacle, host, port),
            "The connection to " + name + " was lost. " + CABLE);
    SrtpLink link = new SrtpLink(name, line, patience, tap);
    try {
      link.greet();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private static String explain(TcpLine.Obstacle obstacle, String host, int port) {
    return switch (obstacle) {
      case UNKNOWN_HOST -> "the name " + host + " is not known. Give the PLC's IP address.";
      case REFUSED ->
          "nothing accepts connections on port "
              + port
              + ". Check the address and the port (a PLC listens on 18245), and that the PLC has a"
              + " connection free.";
      case NO_ANSWER ->
          "nothing answers at that address. Check the address, the cable, and that this computer is"
              + " on the PLC's subnet.";
    };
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
    tap.sent(packet);
    line.write(packet);
  }

  /** {@code silence} ends the message for the case that no byte comes. */
  private byte[] receive(int count, long deadline, String silence) {
    byte[] bytes = new byte[count];
    int have = 0;
    try {
      while (have < count) {
        int got = line.read(bytes, have, Duration.ofNanos(deadline - System.nanoTime()));
        if (got <= 0) {
          throw failure(have > 0 ? cut() : got == 0 ? silence : CLOSED);
        }
        have += got;
      }
      return bytes;
    } finally {
      if (have > 0) {
        tap.received(Arrays.copyOf(bytes, have));
      }
    }
  }

  private static String cut() {
    return "sent only part of a reply. " + CABLE;
  }

  private LinkException failure(String what) {
    return new LinkException(name + " " + what);
  }

  @Override
  public void close() {
    line.close();
  }
}
