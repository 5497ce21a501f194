package org.dropline.testing;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import org.dropline.link.cpu.CpuImage;
import org.dropline.link.cpu.SrtpServer;

/**
 * Passes SRTP between a client and a server on loopback. It keeps the requests and can spoil
 * replies.
 */
public final class SrtpRelay implements AutoCloseable {
  private static final int HEAD = 56;

  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
  private final SrtpServer server;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<byte[]> requests = new CopyOnWriteArrayList<>();
  private final List<Long> restNanos = new CopyOnWriteArrayList<>();
  private final AtomicInteger connections = new AtomicInteger();
  private volatile BinaryOperator<byte[]> spoiler = (request, reply) -> reply;
  private volatile boolean unplugged;

  public SrtpRelay(CpuImage cpu) throws IOException {
    server = SrtpServer.start("127.0.0.1", 0, () -> cpu);
    background(this::acceptAll);
  }

  public int port() {
    return listener.getLocalPort();
  }

  public String link() {
    return "srtp:127.0.0.1:" + port();
  }

  /** From a request and its true reply to the bytes that the client gets. */
  public void spoil(BinaryOperator<byte[]> how) {
    spoiler = how;
  }

  /** Refuses one service from now on, with that major code. */
  public void refuse(int service, int major) {
    BinaryOperator<byte[]> earlier = spoiler;
    spoil(
        (request, reply) ->
            request[0] == 2 && request[42] == service
                ? refusal(reply, major)
                : earlier.apply(request, reply));
  }

  public static byte[] refusal(byte[] reply, int major) {
    byte[] refusal = Arrays.copyOf(reply, HEAD);
    Arrays.fill(refusal, 42, HEAD, (byte) 0);
    refusal[4] = 0;
    refusal[5] = 0;
    refusal[31] = (byte) 0xD1;
    refusal[42] = (byte) major;
    return refusal;
  }

  /** Ends every connection, and each new one at once. */
  public void unplug() {
    unplugged = true;
    sockets.forEach(SrtpRelay::release);
  }

  public void plugIn() {
    unplugged = false;
  }

  public List<byte[]> requests() {
    return List.copyOf(requests);
  }

  /** From each reply to the request after it. */
  public List<Long> restNanos() {
    return List.copyOf(restNanos);
  }

  public int connections() {
    return connections.get();
  }

  private static void background(Runnable work) {
    Thread thread = new Thread(work, "srtp-relay");
    thread.setDaemon(true);
    thread.start();
  }

  private void acceptAll() {
    try {
      while (true) {
        Socket client = listener.accept();
        connections.incrementAndGet();
        sockets.add(client);
        background(() -> relay(client));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void relay(Socket client) {
    try (client;
        Socket plc = new Socket(server.address().getAddress(), server.address().getPort())) {
      client.setTcpNoDelay(true);
      for (long replied = 0; !unplugged; ) {
        byte[] request = packet(client.getInputStream());
        if (replied != 0) {
          restNanos.add(System.nanoTime() - replied);
        }
        requests.add(request);
        plc.getOutputStream().write(request);
        byte[] reply = spoiler.apply(request, packet(plc.getInputStream()));
        replied = request[0] == 0 ? 0 : System.nanoTime();
        client.getOutputStream().write(reply);
      }
    } catch (IOException gone) {
      // Either end left.
    }
  }

  /** One packet, by its length. */
  public static byte[] packet(InputStream from) throws IOException {
    DataInputStream in = new DataInputStream(from);
    byte[] head = new byte[HEAD];
    in.readFully(head);
    byte[] packet = Arrays.copyOf(head, HEAD + (head[4] & 0xFF) + 256 * (head[5] & 0xFF));
    in.readFully(packet, HEAD, packet.length - HEAD);
    return packet;
  }

  private static void release(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    release(listener);
    unplug();
    server.close();
  }
}
