package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;
import org.dropline.testing.FullDoor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SocketcandLinkTest {
  /** Speaks the daemon's side on the loopback interface, to one client. */
  private static final class Server implements AutoCloseable {
    final ServerSocket door = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    final BlockingQueue<String> commands = new LinkedBlockingQueue<>();
    final CompletableFuture<Socket> client = new CompletableFuture<>();
    volatile boolean echoes = true;

    Server(String greeting) throws IOException {
      Thread thread = new Thread(() -> serve(greeting));
      thread.setDaemon(true);
      thread.start();
    }

    private void serve(String greeting) {
      try (Socket socket = door.accept();
          Scanner in = new Scanner(socket.getInputStream(), StandardCharsets.US_ASCII)) {
        client.complete(socket);
        emit(greeting);
        for (String command = next(in); command != null; command = next(in)) {
          if (command.equals("< open can0 >") || command.equals("< rawmode >")) {
            emit("< ok >");
          } else if (command.startsWith("< open")) {
            emit("< error could not open bus >");
          } else if (command.equals("< echo >") && echoes) {
            emit(command);
          }
          commands.add(command);
        }
      } catch (IOException e) {
        commands.add(e.toString());
      }
    }

    private static @Nullable String next(Scanner in) {
      return in.findWithinHorizon("<[^>]*>", 0);
    }

    void emit(String text) throws IOException {
      client.join().getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    PortProbe open(String bus, int patienceMs) {
      String host = door.getInetAddress().getHostAddress();
      return PortProbe.on(
          SocketcandLink.open(host, door.getLocalPort(), bus, Duration.ofMillis(patienceMs)),
          Baud.K125,
          CanLink.Mode.ACTIVE);
    }

    @Override
    public void close() throws IOException {
      door.close();
    }
  }

  @Test
  void framesTravelBothWaysInTheDaemonsForms() throws Exception {
    try (Server server = new Server("< hi >")) {
      try (PortProbe port = server.open("can0", 20_000)) {
        server.emit(
            "< frame 42B 23.424242 3ECB00 >noise< frame 0000042B 1.0 00 >< frame 800 1.0 >");
        server.emit("< frame 42B 1.0 3 >< frame 42B 1.0 001122334455667788 >< frame 3C5 1.");
        server.emit("000000  >< frame 123 23.424242 11 22 33 44 >");
        assertThat(List.of(port.frame(), port.frame(), port.frame()))
            .containsExactly("42B#3ECB00", "3C5#", "123#11223344");
        port.send("42E#3E4B03");
        port.send("005#");
      }
      for (String sent : List.of("open can0", "rawmode", "send 42E 3 3e 4b 03", "send 005 0")) {
        assertThat(PortProbe.next(server.commands)).isEqualTo("< " + sent + " >");
      }
    }
  }

  @Test
  void eachWayOfNotOpeningHasItsMessage() throws Exception {
    try (Server server = new Server("< hi >");
        Server other = new Server("220 ready\r\n")) {
      assertThatThrownBy(() -> server.open("can7", 20_000))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("cannot open can7");
      assertThatThrownBy(() -> other.open("can0", 500))
          .hasMessageContaining("does not answer as socketcand does");
    }
    try (Socket bound = new Socket()) {
      bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String host = bound.getLocalAddress().getHostAddress();
      assertThatThrownBy(
              () -> SocketcandLink.open(host, bound.getLocalPort(), "can0", Duration.ofSeconds(4)))
          .hasMessageContaining("Cannot reach");
    }
  }

  @Test
  void framesThatArriveTogetherKeepTheServersIntervals() throws Exception {
    try (Server server = new Server("< hi >");
        PortProbe port = server.open("can0", 20_000)) {
      server.emit("< frame 001 1700000000.990000 >< frame 002 1700000001.010000 >");
      assertThat(List.of(port.frame(), port.frame())).containsExactly("001#", "002#");
      assertThat(port.times().get(1) - port.times().get(0)).isBetween(19_900_000L, 20_100_000L);
    }
  }

  @Test
  void errorFramesAreHeeded() throws Exception {
    try (Server server = new Server("< hi >");
        PortProbe port = server.open("can0", 20_000)) {
      server.emit("< error 020 1.000000 >");
      port.awaitNotice("errors on the bus");
      assertThat(port.trouble()).isEqualTo("ERROR_FRAME");
      server.emit("< error 040 1.000000 >");
      assertThat(port.failure()).contains("bus-off", "baud rate");
    }
  }

  @Test
  void aServerThatHangsUpOrFallsSilentIsLost() throws Exception {
    try (Server server = new Server("< hi >");
        PortProbe port = server.open("can0", 20_000)) {
      server.client.join().close();
      assertThat(port.failure()).contains("was lost");
    }
    try (Server server = new Server("< hi >")) {
      server.echoes = false;
      try (PortProbe port = server.open("can0", 1500)) {
        assertThat(port.failure()).contains("was lost");
        assertThat(server.commands).contains("< echo >");
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAddressThatDoesNotAnswer() throws IOException {
    try (FullDoor door = new FullDoor()) {
      assertThatThrownBy(
              () -> SocketcandLink.open("127.0.0.1", door.port(), "can0", Duration.ofMillis(100)))
          .hasMessageContaining("nothing answers at that address");
    }
  }

  @Test
  void aServerThatHangsUpBeforeItsGreetingIsNotSocketcand() throws Exception {
    try (Server server = new Server("")) {
      server.client.thenAccept(socket -> assertThatCode(socket::close).doesNotThrowAnyException());
      assertThatThrownBy(() -> server.open("can0", 20_000))
          .hasMessageContaining("does not answer as socketcand does");
    }
  }

  @Test
  void aListenerIsToldWhatTheServerDecidesAndWhatItRefused() throws Exception {
    try (Server server = new Server("< hi >")) {
      String address = "127.0.0.1:" + server.door.getLocalPort() + "/can0";
      CanLink link = SocketcandLink.KIND.open(address, SerialLine::open);
      assertThat(((SocketcandLink) link).setsBaud()).isFalse();
      try (PortProbe port = PortProbe.on(link, Baud.K125, CanLink.Mode.LISTEN_ONLY)) {
        server.emit("< echo >< " + "x".repeat(9000) + " >< error unknown command >< frame 001 1 >");
        assertThat(port.frame()).isEqualTo("001#");
        assertThat(port.notices().toString())
            .contains("the adapter acknowledges frames unless", "refused a command");
      }
    }
  }

  @Test
  void aHostThatIsNoAddress() {
    // Java refuses a wrong IPv6 address itself, and asks no name server.
    assertThatThrownBy(() -> SocketcandLink.KIND.open("[:::]:29536/can0", SerialLine::open))
        .hasMessageContaining("the host is unknown");
  }
}
