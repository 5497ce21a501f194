package org.dropline.link.tcp;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.function.Function;
import org.dropline.support.LinkException;

/**
 * One TCP connection to the address that the user gave, and to no other. One thread may read while
 * others write, and any thread may close. A failure is a {@link LinkException}.
 */
public final class TcpLine implements AutoCloseable {
  /** Why there is no connection. */
  public enum Obstacle {
    UNKNOWN_HOST,
    REFUSED,
    NO_ANSWER
  }

  /** With no proxy: the system's would be another address than the user's. */
  private final Socket socket = new Socket(Proxy.NO_PROXY);

  private final String lost;

  private TcpLine(String lost) {
    this.lost = lost;
  }

  /** {@code cannotConnect} and {@code lost} are the messages for a failure now, and later. */
  public static TcpLine open(
      String host,
      int port,
      Duration patience,
      Function<Obstacle, String> cannotConnect,
      String lost) {
    TcpLine line = new TcpLine(lost);
    try {
      line.socket.connect(new InetSocketAddress(host, port), millis(patience));
      line.socket.setTcpNoDelay(true);
      return line;
    } catch (IOException e) {
      line.close();
      throw new LinkException(cannotConnect.apply(obstacle(e)), e);
    }
  }

  private static Obstacle obstacle(IOException failure) {
    if (failure instanceof UnknownHostException) {
      return Obstacle.UNKNOWN_HOST;
    }
    return failure instanceof ConnectException ? Obstacle.REFUSED : Obstacle.NO_ANSWER;
  }

  /** To a socket, 0 means for ever. */
  private static int millis(Duration time) {
    return (int) Math.max(1, time.toMillis());
  }

  /** Stores from {@code from} on. Returns the count, 0 when the time is up, or -1 at the end. */
  public int read(byte[] buffer, int from, Duration timeout) {
    try {
      socket.setSoTimeout(millis(timeout));
      return socket.getInputStream().read(buffer, from, buffer.length - from);
    } catch (SocketTimeoutException e) {
      return 0;
    } catch (IOException e) {
      throw new LinkException(lost, e);
    }
  }

  public synchronized void write(byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException e) {
      throw new LinkException(lost, e);
    }
  }

  /**
   * Closes once the server has closed or is quiet for that long, and after four times that at most.
   * Closing with bytes unread resets the connection, and the server may lose our last ones.
   */
  public void closeWhenQuiet(Duration quiet) {
    try (this) {
      socket.shutdownOutput();
      long end = System.nanoTime() + 4 * quiet.toNanos();
      int count = 1;
      while (count > 0 && end - System.nanoTime() > 0) {
        count = read(new byte[1024], 0, quiet);
      }
    } catch (IOException | LinkException alreadyGone) {
      // There is nobody left to wait for.
    }
  }

  /** Also ends a read that is under way. */
  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }
}
