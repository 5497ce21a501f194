package org.dropline.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A port on loopback that does not answer: Linux ignores a client while the queue is full. */
public final class FullDoor implements AutoCloseable {
  private final ServerSocket door = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  private final List<Socket> waiting = new ArrayList<>();

  public FullDoor() throws IOException {
    for (int at = 0; at < 2; at++) {
      waiting.add(new Socket(door.getInetAddress(), port()));
    }
  }

  public int port() {
    return door.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : waiting) {
      socket.close();
    }
    door.close();
  }
}
