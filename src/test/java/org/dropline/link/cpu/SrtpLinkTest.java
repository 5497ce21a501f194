package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.FullDoor;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class SrtpLinkTest {
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);
  private SrtpRelay relay;

  @BeforeEach
  void serve() throws IOException {
    relay = new SrtpRelay(cpu);
  }

  @AfterEach
  void stop() {
    relay.close();
  }

  private CpuClient client() {
    return client(Duration.ofSeconds(30));
  }

  private CpuClient client(Duration patience) {
    return new CpuClient(
        "srtp:plc", SrtpLink.open("srtp:plc", "127.0.0.1", relay.port(), patience, LinkTap.NONE));
  }

  private void ends(CpuClient client, UnaryOperator<byte[]> spoiled, String words) {
    relay.spoil((request, reply) -> spoiled.apply(reply));
    assertThatThrownBy(() -> client.read(Table.R, 0, 20))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("srtp:plc", words);
    int sent = relay.requests().size();
    assertThatThrownBy(client::status)
        .isInstanceOf(LinkException.class)
        .hasMessageContaining(words);
    assertThat(relay.requests()).hasSize(sent);
  }

  private static byte[] with(byte[] packet, int at, int value) {
    packet[at] = (byte) value;
    return packet;
  }

  private static byte[] withText(byte[] packet, int bytes) {
    return with(with(Arrays.copyOf(packet, 56 + bytes), 4, bytes), 5, bytes >> 8);
  }

  @Test
  void readsAnyRangeOfAnyTable() {
    Random random = new Random(14);
    try (CpuClient client = client()) {
      for (Table table : Table.values()) {
        byte[] all = new byte[Cpu.CPU363.tableSize(table) * table.unitBits() / 8];
        random.nextBytes(all);
        cpu.write(new Reference(table, 1), all);
        BitSet bits = BitSet.valueOf(all);
        for (int round = 0; round < 4; round++) {
          int from = random.nextInt(all.length);
          int bytes = 1 + random.nextInt(Math.min(600, all.length - from));
          assertThat(client.read(table, from, bytes))
              .isEqualTo(Arrays.copyOfRange(all, from, from + bytes));
          int size = table.unitBits();
          int first = random.nextInt(8 * all.length / size);
          int count = 1 + random.nextInt(Math.min(4800 / size, 8 * all.length / size - first));
          assertThat(client.values(new CpuAddress(Segment.of(table), first + 1), count))
              .isEqualTo(
                  IntStream.range(first, first + count)
                      .map(
                          at ->
                              (int)
                                  Arrays.copyOf(
                                      bits.get(at * size, at * size + size).toLongArray(), 1)[0])
                      .toArray());
        }
      }
    }
  }

  @Test
  void threadsTakeTurnsAndLeaveTheCpuARest() {
    IntStream.range(0, 4).forEach(at -> cpu.writeWords(new Reference(Table.R, at + 1), at));
    try (CpuClient client = client()) {
      IntStream.range(0, 40)
          .parallel()
          .forEach(
              at ->
                  assertThat(client.values(new CpuAddress(Segment.R, at % 4 + 1), 1))
                      .containsExactly(at % 4));
    }
    assertThat(relay.restNanos()).hasSize(39).allMatch(rest -> rest >= 5_000_000);
  }

  @Test
  void restsAsLongAsASlowCpuTook() {
    try (SrtpLink link =
        SrtpLink.open(
            "srtp:plc", "127.0.0.1", relay.port(), Duration.ofSeconds(30), LinkTap.NONE)) {
      assertThat(link.rest(Duration.ofMillis(80))).hasMillis(80);
      assertThat(link.rest(Duration.ofSeconds(2))).hasMillis(500);
    }
  }

  @Test
  void aRefusedServiceSpoilsNothingElse() {
    relay.refuse(0x43, 1);
    relay.refuse(0x38, 2);
    relay.refuse(0x00, 0);
    try (CpuClient client = client()) {
      assertThatThrownBy(client::identity)
          .isInstanceOf(CpuRefusal.class)
          .hasMessageContaining("does not offer");
      assertThatThrownBy(() -> client.faults(FaultLog.Kind.IO))
          .hasMessageContainingAll("I/O fault table", "password");
      assertThatThrownBy(() -> client.values(CpuAddress.parse("R9999"), 2))
          .hasMessageContainingAll("%R09999 to %R10000", "past the end");
      assertThat(client.status().state()).isEqualTo(CpuStatus.State.RUNNING);
      assertThat(client.programName()).isEqualTo("ESS331");
    }
  }

  @Test
  void anAnswerOfAnotherFormCountsAsARefusal() {
    relay.spoil((request, reply) -> request[42] == 0x43 ? withText(reply, 12) : reply);
    try (CpuClient client = client()) {
      assertThatThrownBy(client::identity)
          .isInstanceOf(CpuRefusal.class)
          .hasMessageContaining("12 bytes");
      assertThat(client.clock()).contains(FakeCpu.NOW);
    }
  }

  @Test
  void aBusyCpuIsAskedAgainAndItsRefusalIsNoMissingAddress() {
    AtomicInteger busy = new AtomicInteger(3);
    try (CpuClient client = client()) {
      relay.spoil(
          (request, reply) -> busy.getAndDecrement() > 0 ? SrtpRelay.refusal(reply, 7) : reply);
      assertThat(client.has(Reference.parse("R1"))).isTrue();
      assertThat(relay.restNanos()).hasSize(3).allMatch(rest -> rest >= 10_000_000);
      busy.set(100);
      assertThatThrownBy(() -> client.has(Reference.parse("R1"))).hasMessageContaining("busy");
    }
  }

  @Test
  void findsATablesSizeFromAnyGuess() {
    Random random = new Random(14);
    for (int round = 0; round < 25; round++) {
      int size = List.of(1, 2, 32_640, 65_536, 1 + random.nextInt(9999)).get(round % 5);
      cpu.resize(Segment.R, size);
      CpuClient client = cpu.client();
      assertThat(
              client.tableSize(
                  Table.R, List.of(0, size - 1, size + 1, 70_000, 9999).get(round / 5)))
          .hasValue(size);
      assertThat(client.requests()).isLessThanOrEqualTo(19);
    }
    CpuClient client = cpu.client();
    assertThat(client.tableSize(Table.AQ, 512)).hasValue(512);
    assertThat(client.requests()).isEqualTo(2);
    cpu.resize(Segment.G, 0);
    assertThat(client.tableSize(Table.G, 1280)).isEmpty();
  }

  @Test
  void readsAFullFaultTableAgainWhenAFaultComesInBetween() {
    IntFunction<FaultEntry> fault =
        at ->
            new FaultEntry(
                FaultLog.Kind.IO,
                new Slot(at % 8, 2),
                3,
                2,
                130,
                1,
                2,
                "0003030002",
                FakeCpu.NOW.plusSeconds(at));
    IntStream.range(0, 31).mapToObj(fault).forEach(cpu::log);
    try (CpuClient client = client()) {
      relay.spoil(
          (request, reply) -> {
            if (relay.requests().size() == 3) {
              IntStream.range(31, 34).mapToObj(fault).forEach(cpu::log);
            }
            return reply;
          });
      FaultLog log = client.faults(FaultLog.Kind.IO);
      assertThat(log.entries()).isEqualTo(IntStream.range(0, 32).mapToObj(fault).toList());
      assertThat(log.overflowed()).isEqualTo(2);
      assertThat(relay.requests()).allMatch(request -> request[44] + request[46] <= 32);
    }
  }

  @Test
  void aWrongSequenceNumberInEitherPlace() {
    CpuClient other = client();
    ends(client(), reply -> with(reply, 2, 99), "wrong sequence number");
    ends(other, reply -> with(reply, 30, 99), "wrong sequence number");
  }

  @ParameterizedTest
  @CsvSource({
    "22, more than was asked for",
    "60000, more than was asked for",
    "18, 18 of the 20 bytes"
  })
  void aReplyOfAnotherSize(int bytes, String words) {
    ends(client(), reply -> withText(reply, bytes), words);
  }

  @Test
  void aReplyOfAnotherType() {
    CpuClient other = client();
    ends(client(), reply -> with(reply, 31, 0xC0), "is not a reply");
    ends(other, reply -> with(reply, 0, 'H'), "does not speak SRTP");
  }

  @ParameterizedTest
  @CsvSource({"0, does not answer", "30, only part of a reply", "60, only part of a reply"})
  void silenceOrACutReply(int bytes, String words) {
    ends(client(Duration.ofSeconds(1)), reply -> Arrays.copyOf(reply, bytes), words);
  }

  @Test
  void aConnectionThatThePlcCloses() {
    CpuClient client = client();
    relay.unplug();
    assertThatThrownBy(client::status)
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("connection");
  }

  @Test
  void anotherKindOfServerOnThatPort() {
    relay.spoil((request, reply) -> "SSH-2.0\r\n".getBytes(StandardCharsets.US_ASCII));
    assertThatThrownBy(this::client)
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("does not speak SRTP", "18245");
    relay.spoil((request, reply) -> new byte[0]);
    assertThatThrownBy(() -> client(Duration.ofMillis(300)))
        .hasMessageContainingAll("srtp:plc", "Check the address");
  }

  @Test
  void aPortOnWhichNothingListens() throws IOException {
    // Bound and not listening, so that the port is this test's own.
    try (Socket holder = new Socket()) {
      holder.bind(new InetSocketAddress("127.0.0.1", 0));
      assertThatThrownBy(
              () -> CpuClient.srtp("srtp:plc", "127.0.0.1", holder.getLocalPort(), LinkTap.NONE))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("Check the address");
    }
  }

  @Test
  void aLateReplyShowsAndClosingEndsTheWait() throws InterruptedException {
    CpuClient client = client(Duration.ofMinutes(5));
    relay.spoil((request, reply) -> new byte[0]);
    assertThat(client.overdue()).isFalse();
    CompletableFuture<CpuStatus> asked = CompletableFuture.supplyAsync(client::status);
    while (!client.overdue()) {
      Thread.sleep(20);
    }
    client.close();
    assertThatThrownBy(asked::join).hasCauseInstanceOf(LinkException.class);
  }

  @Test
  void aCancelledCallerLeavesTheLinkGood() {
    try (CpuClient client = client()) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(client::status).isInstanceOf(CancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(client.status().sweepMs()).isEqualTo(4.3);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAddressThatDoesNotAnswer() throws IOException {
    Duration brief = Duration.ofMillis(100);
    try (FullDoor door = new FullDoor()) {
      assertThatThrownBy(
              () -> SrtpLink.open("srtp:plc", "127.0.0.1", door.port(), brief, LinkTap.NONE))
          .hasMessageContainingAll("nothing answers at that address", "subnet");
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 254, A password protects it, false", "4, 0, a program store, true"})
  void aRefusalSaysWhetherToTryAgain(int major, int minor, String words, boolean busy) {
    try (CpuClient client = client()) {
      relay.spoil((request, reply) -> with(SrtpRelay.refusal(reply, major), 43, minor));
      assertThatThrownBy(client::identity)
          .hasMessageContaining(words)
          .isInstanceOfSatisfying(CpuRefusal.class, it -> assertThat(it.busy()).isEqualTo(busy));
    }
  }

  @Test
  void aHostThatIsNoAddress() {
    // Java refuses a wrong IPv6 address itself, and asks no name server.
    assertThatThrownBy(() -> CpuClient.srtp("srtp:plc", "[:::]", 18_245, LinkTap.NONE))
        .hasMessageContaining("the name [:::] is not known");
  }
}
