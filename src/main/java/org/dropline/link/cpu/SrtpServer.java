package org.dropline.link.cpu;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;

/** Lets SRTP clients, such as an HMI, read a simulated CPU. */
public final class SrtpServer implements AutoCloseable {
  public static final int PORT = 18_245;

  private static final int MAX_CLIENTS = 16;

  /** So that a client whose cable was pulled does not hold a place for ever. */
  private static final int IDLE_MS = 600_000;

  private final ServerSocket listener;
  private final Supplier<CpuImage> cpu;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

  private SrtpServer(ServerSocket listener, Supplier<CpuImage> cpu) {
    this.listener = listener;
    this.cpu = cpu;
  }

  /** Port 0 takes a free one. {@code cpu} is asked for each request, on any thread. */
  public static SrtpServer start(String host, int port, Supplier<CpuImage> cpu) {
    try {
      SrtpServer server =
          new SrtpServer(new ServerSocket(port, 0, InetAddress.getByName(host)), cpu);
      daemon("srtp-server", server::acceptAll);
      return server;
    } catch (IOException e) {
      throw new LinkException(
          "Cannot serve SRTP on "
              + host
              + ":"
              + port
              + ". Check that the address is one of this computer's, and that no other program uses"
              + " the port.",
          e);
    }
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
  }

  private static void daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  private void acceptAll() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        clients.add(client);
        if (clients.size() > MAX_CLIENTS || listener.isClosed()) {
          drop(client);
        } else {
          daemon("srtp-client", () -> serve(client));
        }
      } catch (IOException closedOrReset) {
        // A lasting failure must not spin.
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  private void serve(Socket client) {
    try {
      client.setTcpNoDelay(true);
      client.setSoTimeout(IDLE_MS);
      DataInputStream in = new DataInputStream(client.getInputStream());
      byte[] head = new byte[SrtpPacket.HEAD_BYTES];
      in.readFully(head);
      while (SrtpPacket.textBytes(head) <= Mailbox.MAX_TEXT) {
        byte[] text = new byte[SrtpPacket.textBytes(head)];
        in.readFully(text);
        client.getOutputStream().write(answer(head, text));
        in.readFully(head);
      }
    } catch (IOException | DroplineException gone) {
      // The client left, or the simulated CPU did. Closing tells the other one.
    } finally {
      drop(client);
    }
  }

  private byte[] answer(byte[] head, byte[] text) {
    if (SrtpPacket.type(head) == SrtpPacket.OPEN) {
      byte[] opened = new byte[SrtpPacket.HEAD_BYTES];
      opened[0] = SrtpPacket.OPENED;
      // As in the one recorded answer of a real PLC.
      opened[8] = 0x0F;
      return opened;
    }
    Mailbox reply = CpuResponder.answer(SrtpPacket.mailbox(head, text), cpu.get());
    return SrtpPacket.wrap(SrtpPacket.REPLY, SrtpPacket.number(head), reply);
  }

  private void drop(Socket client) {
    clients.remove(client);
    release(client);
  }

  private static void release(Closeable socket) {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }

  @Override
  public void close() {
    release(listener);
    clients.forEach(this::drop);
  }
}
