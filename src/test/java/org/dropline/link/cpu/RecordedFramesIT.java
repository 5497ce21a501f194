package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.online.cpu.FaultReport;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Outside;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both ends against frames that others made: GE's worked examples, real PLCs, and four clients. */
@Timeout(120)
class RecordedFramesIT {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  /** The frames under the comment that starts so, up to the next empty line. */
  private static List<byte[]> frames(String file, String comment, String direction)
      throws IOException {
    return Files.readAllLines(Outside.shared("plc/data/" + file)).stream()
        .dropWhile(line -> !line.startsWith("# " + comment))
        .takeWhile(line -> !line.isBlank())
        .filter(line -> line.matches(direction + " .*"))
        .map(line -> HEX.parseHex(line.substring(2).strip()))
        .toList();
  }

  private static List<byte[]> example(String comment, String direction) throws IOException {
    return frames("snp-ge-examples.txt", comment, direction);
  }

  /** Asks a CPU that answers with GE's bytes, and holds what is sent to GE's bytes too. */
  private static <T> T replay(String comment, Function<CpuClient, T> question) throws IOException {
    List<byte[]> ours = example(comment, ">");
    Iterator<byte[]> theirs = example(comment, "<").iterator();
    ScriptedLine line = new ScriptedLine();
    byte[] attached = example("Attach", "<").get(0);
    line.onWrite(
        bytes -> {
          for (int count = bytes.length == 40 ? 2 : 1;
              bytes.length != 24 && count > 0 && theirs.hasNext();
              count--) {
            line.say(40, theirs.next());
          }
          if (bytes.length == 24) {
            line.say(30, attached);
          }
        });
    SnpLink link = SnpLink.open("snp:COM7", line, 19_200, "33101A", LinkTap.NONE);
    int sequence = ours.get(0)[8] & 0xFF;
    CpuLink numbered =
        new Recorded(
            request -> {
              // GE asks for a whole fault table at once, and Dropline for 256 bytes.
              int count =
                  request.service() == Service.FAULT_TABLE ? ours.get(0)[24] : request.count();
              return link.exchange(
                  new Request(request.service(), request.selector(), request.offset(), count, ""),
                  sequence);
            });
    T answer = question.apply(new CpuClient("snp:COM7", numbered));
    assertThat(line.written().get(0)).isEqualTo(example("Attach", ">").get(0));
    assertThat(line.written().subList(1, line.written().size())).containsExactlyElementsOf(ours);
    return answer;
  }

  /** Gives a recorded reply the client's sequence number. */
  private record Recorded(Function<Request, Mailbox> replies) implements CpuLink {
    @Override
    public Mailbox exchange(Request request, int sequence) {
      Mailbox reply = replies.apply(request);
      byte[] head = reply.head();
      head[6] = (byte) sequence;
      return new Mailbox(head, reply.text());
    }

    @Override
    public Duration rest(Duration exchange) {
      return Duration.ZERO;
    }

    @Override
    public Duration readTime(int bytes) {
      return Duration.ZERO;
    }

    @Override
    public void close() {}
  }

  @Test
  void gesStatusNameIdAndClock() throws IOException {
    assertThat(SnpMessage.inquiry()).isEqualTo(example("Inquiry", ">").get(0));
    CpuStatus status = replay("Short status", CpuClient::status);
    assertThat(status.state()).isEqualTo(CpuStatus.State.STOPPED);
    assertThat(status.programmerAttached()).isTrue();
    assertThat(replay("Program name", CpuClient::programName)).isEqualTo("ESS331");
    CpuIdentity identity = replay("Controller type", CpuClient::identity);
    assertThat(identity).isEqualTo(new CpuIdentity("33101A", 0x10, 0x23, "ESS331", 0xEBC8));
    assertThat(identity.describe()).isEqualTo("IC693CPU331");
    assertThat(replay("Clock", CpuClient::clock))
        .contains(LocalDateTime.of(1990, 5, 4, 10, 48, 59));
  }

  @Test
  void gesReads() throws IOException {
    assertThat(
            replay("Read bits", (CpuClient client) -> client.values(CpuAddress.parse("%M99"), 11)))
        .containsExactly(0, 0, 1, 0, 0, 1, 1, 1, 0, 0, 1);
    assertThat(replay("Read %R3", (CpuClient client) -> client.values(CpuAddress.parse("%R3"), 11)))
        .hasSize(11)
        .startsWith(0x3489, 0x1217)
        .endsWith(0x0987);
  }

  @Test
  void gesFaultTables() throws IOException {
    FaultLog plc = replay("PLC fault table", client -> client.faults(FaultLog.Kind.PLC));
    FaultLog io = replay("I/O fault table", client -> client.faults(FaultLog.Kind.IO));
    assertThat(plc.cleared()).isEqualTo("1990-06-07T11:19:37");
    assertThat(
            Stream.of(plc, io)
                .flatMap(log -> FaultReport.rows(log, null).stream())
                .map(
                    row ->
                        row.time() + " " + row.where() + " " + row.action() + " " + row.message()))
        .containsExactly(
            "1990-06-07 11:19:53 0.1 diagnostic The CPU's battery is low.",
            "1990-06-07 11:20:36 0.1 diagnostic Somebody gave a wrong password.",
            "1990-06-07 12:55:21 0.3 diagnostic An I/O module is lost or missing.",
            "1990-06-07 12:55:21 0.6 diagnostic An I/O module was added, or is not configured.",
            "1990-06-07 12:55:21 1.3 diagnostic An I/O module is lost or missing.");
  }

  private static Mailbox mailbox(byte[] packet) {
    return SrtpPacket.mailbox(
        packet, Arrays.copyOfRange(packet, 56, 56 + SrtpPacket.textBytes(packet)));
  }

  /** A client whose one request must be the real one, and gets the real reply. */
  private static CpuClient real(String comment) throws IOException {
    List<byte[]> frames = frames("srtp-real-plcs.txt", comment, "[<>]");
    byte[] sent = frames.get(0);
    return new CpuClient(
        "srtp:plc",
        new Recorded(
            request -> {
              assertThat(SrtpPacket.request(request, sent[2], sent[30])).isEqualTo(sent);
              return mailbox(frames.get(1));
            }));
  }

  @Test
  void framesOfRealPlcs() throws IOException {
    CpuClient kepware = real("Read %R82");
    assertThat(kepware.values(CpuAddress.parse("%R82"), 1)).containsExactly(0);
    assertThat(kepware.lastStatus()).isEqualTo(new CpuStatus(2, 43, 0x017C));
    assertThat(real("C. An RX3i").values(CpuAddress.parse("%R1000"), 8))
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7);

    byte[] reply = frames("srtp-real-plcs.txt", "Reply to a one-byte", "<").get(0);
    CpuClient cpu331 = new CpuClient("srtp:plc", new Recorded(request -> mailbox(reply)));
    assertThat(cpu331.read(Table.M, 0, 1)).containsExactly(8);
    assertThat(cpu331.lastStatus().state()).isEqualTo(CpuStatus.State.RUNNING);
    assertThat(cpu331.lastStatus().sweepMs()).isEqualTo(3.9);
  }

  @Test
  void theOpeningIsTheRealOneBothWays() throws IOException {
    List<byte[]> opening = frames("srtp-real-plcs.txt", "Opening", "[<>]");
    try (SrtpRelay relay = new SrtpRelay(new FakeCpu(Cpu.CPU331))) {
      List<byte[]> served = new CopyOnWriteArrayList<>();
      relay.spoil(
          (request, reply) -> {
            served.add(reply);
            return opening.get(1);
          });
      CpuClient.srtp("srtp:plc", "127.0.0.1", relay.port(), LinkTap.NONE).close();
      assertThat(relay.requests()).containsExactly(opening.get(0));
      assertThat(served).containsExactly(opening.get(1));
    }
  }

  @ParameterizedTest
  @CsvSource({"srtp-real-plcs.txt, 2", "srtp-loopback-hsl.txt, 10", "srtp-loopback-others.txt, 3"})
  void theServerAnswersRecordedClients(String file, int reads) throws IOException {
    serves(
        Files.readAllLines(Outside.shared("plc/data/" + file)).stream()
            .filter(line -> line.startsWith("> "))
            .map(line -> HEX.parseHex(line.substring(2).strip()))
            .toList(),
        reads);
  }

  @ParameterizedTest
  @ValueSource(strings = {"srtp-kepware-robot-2.pcap", "srtp-kepware-robot-3.pcap"})
  void theServerAnswersKepware(String file) throws Exception {
    Process tshark =
        new ProcessBuilder(
                Outside.tool("tshark"),
                "-n",
                "-r",
                Outside.shared("plc/data/" + file).toString(),
                "-Y",
                "tcp.len > 0",
                "-T",
                "fields",
                "-e",
                "tcp.payload")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String payloads = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
    assertThat(tshark.waitFor()).isZero();
    serves(
        payloads
            .lines()
            .map(HexFormat.of()::parseHex)
            .filter(packet -> packet.length >= 56 && (packet[0] == 0 || packet[0] == 2))
            .toList(),
        4);
  }

  /** Each read gets the right bytes in the form that GE describes, and each write is refused. */
  private static void serves(List<byte[]> requests, int leastReads) throws IOException {
    FakeCpu cpu = new FakeCpu(Cpu.CPU363);
    byte[] memory = new byte[2 * 32_640];
    new Random(14).nextBytes(memory);
    for (Table table : Table.values()) {
      cpu.resize(Segment.of(table), 8 * memory.length / table.unitBits());
      cpu.write(new Reference(table, 1), memory);
    }
    int reads = 0;
    try (SrtpServer server = cpu.serve();
        Socket socket = new Socket(server.address().getAddress(), server.address().getPort())) {
      for (byte[] request : requests) {
        socket.getOutputStream().write(request);
        byte[] reply = SrtpRelay.packet(socket.getInputStream());
        String what = HEX.formatHex(request);
        assertThat(reply[0]).as(what).isEqualTo((byte) (request[0] == 0 ? 1 : 3));
        assertThat(new byte[] {reply[2], reply[3], reply[30]})
            .as(what)
            .containsExactly(request[2], request[3], request[30]);
        int service = request[request[31] == (byte) 0x80 ? 50 : 42];
        boolean refused = service == 0x07 || (service == 0x38 && request[43] == 0);
        assertThat(reply[31] == (byte) 0xD1).as(what).isEqualTo(refused);
        if (service == 0x04) {
          holdsData(request, reply, memory);
          reads++;
        }
      }
    }
    assertThat(reads).isGreaterThanOrEqualTo(leastReads);
  }

  private static void holdsData(byte[] request, byte[] reply, byte[] memory) {
    int selector = request[43];
    int unitBits = selector > 0x40 ? 1 : selector >= 0x10 ? 8 : 16;
    int first = unitBits * Mailbox.littleEndian(request).getChar(44);
    int end = first + unitBits * Mailbox.littleEndian(request).getChar(46);
    boolean system =
        (selector >= 0x18 && selector <= 0x1E) || (selector >= 0x4E && selector <= 0x54);
    BitSet bits = system ? new BitSet() : BitSet.valueOf(memory).get(first / 8 * 8, end);
    bits.clear(0, first % 8);
    int bytes = (end + 7) / 8 - first / 8;
    int from = bytes <= 6 ? 44 : 56;
    assertThat(reply[31]).isEqualTo((byte) (bytes <= 6 ? 0xD4 : 0x94));
    assertThat(reply).hasSize(bytes <= 6 ? 56 : 56 + bytes);
    assertThat(Arrays.copyOfRange(reply, from, from + bytes))
        .isEqualTo(Arrays.copyOf(bits.toByteArray(), bytes));
  }
}
