package org.dropline.link.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TcpLineTest {
  private static final Duration LONG = Duration.ofSeconds(30);

  private ServerSocket door;

  @BeforeEach
  void listen() throws IOException {
    door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  @AfterEach
  void stop() throws IOException {
    door.close();
  }

  private TcpLine open() {
    String host = door.getInetAddress().getHostAddress();
    return TcpLine.open(host, door.getLocalPort(), LONG, TcpLine.Obstacle::name, "lost");
  }

  @Test
  void theSystemsProxyIsNotAsked() {
    List<URI> asked = new ArrayList<>();
    ProxySelector usual = ProxySelector.getDefault();
    ProxySelector.setDefault(
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI address) {
            asked.add(address);
            return List.of(Proxy.NO_PROXY);
          }

          @Override
          public void connectFailed(URI address, SocketAddress proxy, IOException cause) {}
        });
    try {
      open().close();
    } finally {
      ProxySelector.setDefault(usual);
    }
    assertThat(asked).isEmpty();
  }

  @Test
  void aTimeThatHasPassedDoesNotMeanForEver() {
    try (TcpLine line = open()) {
      assertThat(line.read(new byte[1], 0, Duration.ZERO)).isZero();
      assertThat(line.read(new byte[1], 0, Duration.ofSeconds(-1))).isZero();
    }
  }

  @Test
  void aConnectionThatIsResetFailsReadsAndWritesAndStillCloses() throws IOException {
    TcpLine line = open();
    try (Socket server = door.accept()) {
      server.setSoLinger(true, 0);
    }
    assertThatThrownBy(() -> line.read(new byte[1], 0, LONG)).hasMessage("lost");
    assertThatThrownBy(() -> line.write(new byte[1])).hasMessage("lost");
    line.closeWhenQuiet(LONG);
  }

  @Test
  void aServerThatIsNeverQuietGetsTheLastBytesAndDoesNotHoldUpClosing() throws Exception {
    TcpLine line = open();
    try (Socket server = door.accept()) {
      CountDownLatch talking = new CountDownLatch(1);
      FutureTask<Void> talk =
          new FutureTask<>(
              () -> {
                while (true) {
                  server.getOutputStream().write(new byte[8192]);
                  talking.countDown();
                }
              });
      FutureTask<byte[]> last = new FutureTask<>(server.getInputStream()::readAllBytes);
      new Thread(talk).start();
      new Thread(last).start();
      talking.await();
      line.write(new byte[] {1, 2});
      line.closeWhenQuiet(Duration.ofMillis(250));
      assertThatThrownBy(talk::get).hasCauseInstanceOf(IOException.class);
      assertThat(last.get()).containsExactly(1, 2);
    }
  }
}
