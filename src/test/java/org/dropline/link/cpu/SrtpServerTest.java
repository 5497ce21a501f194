package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.support.LinkException;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SrtpServerTest {
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU331);
  private final SrtpServer server = cpu.serve();

  @AfterEach
  void stop() {
    server.close();
  }

  private Socket connect() throws IOException {
    return new Socket(server.address().getAddress(), server.address().getPort());
  }

  private static byte[] ask(Socket socket, byte[] request) throws IOException {
    socket.getOutputStream().write(request);
    return SrtpRelay.packet(socket.getInputStream());
  }

  private static byte[] read(int selector, int offset, int count) {
    return SrtpPacket.request(new Request(Service.READ_MEMORY, selector, offset, count, ""), 7, 9);
  }

  @Test
  void refusesEveryServiceThatDoesNotRead() throws IOException {
    try (Socket socket = connect()) {
      List<Integer> served = new ArrayList<>();
      for (int service = 0; service < 256; service++) {
        byte[] request = read(service == 0x38 ? 1 : 8, 0, 1);
        request[42] = (byte) service;
        request[48] = 57;
        if (ask(socket, request)[31] != (byte) 0xD1) {
          served.add(service);
        }
      }
      assertThat(served).containsExactly(0x00, 0x01, 0x03, 0x04, 0x25, 0x38, 0x43, 0x4F);
      assertThat(cpu.read(Segment.R, 0, 2)).containsOnly(0);
    }
  }

  @Test
  void bitsKeepTheirPlaceAndTheOthersReadAsZero() throws IOException {
    cpu.writeWords(Reference.parse("M97"), 0xFFFF);
    try (Socket socket = connect()) {
      assertThat(Arrays.copyOfRange(ask(socket, read(0x4C, 98, 11)), 44, 47))
          .containsExactly(0xFC, 0x1F, 0);
    }
  }

  @Test
  void refusesWhatNoTableHolds() throws IOException {
    try (Socket socket = connect()) {
      for (byte[] request :
          List.of(
              read(8, 2048, 1),
              read(8, 0, 0),
              read(8, 0, 1025),
              read(0x77, 0, 1),
              read(0x46, 65_535, 65_535))) {
        assertThat(ask(socket, request)[31]).isEqualTo((byte) 0xD1);
      }
      assertThat(ask(socket, read(8, 1024, 1024))).hasSize(56 + 2048);
    }
  }

  @Test
  void answersAnyBytesOrClosesThatConnectionAlone() throws IOException {
    Random random = new Random(14);
    try (Socket socket = connect();
        Socket rude = connect()) {
      byte[] endless = read(8, 0, 1);
      endless[5] = 0x7F;
      assertThatThrownBy(() -> ask(rude, endless)).isInstanceOf(IOException.class);
      for (int round = 0; round < 2000; round++) {
        byte[] request = read(8, 0, 1);
        request[42] = (byte) (round % 2 == 0 ? 0x04 : 0x38);
        random.ints(3, 30, 48).forEach(at -> request[at] = (byte) random.nextInt());
        assertThat(ask(socket, request)[30]).isEqualTo(request[30]);
      }
    }
  }

  @Test
  void takesSixteenClientsAndEndsThemWhenItCloses() throws IOException {
    List<Socket> sockets = new ArrayList<>();
    for (int at = 0; at < 16; at++) {
      sockets.add(connect());
      assertThat(ask(sockets.get(at), new byte[56])[0]).isOne();
    }
    try (Socket extra = connect()) {
      assertThat(extra.getInputStream().read()).isNegative();
    }
    server.close();
    for (Socket socket : sockets) {
      assertThat(socket.getInputStream().read()).isNegative();
      socket.close();
    }
  }

  @Test
  void aPortThatIsTaken() {
    assertThatThrownBy(() -> SrtpServer.start("127.0.0.1", server.address().getPort(), () -> cpu))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("no other program uses the port");
  }
}
