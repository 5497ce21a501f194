package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.testing.FakeCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnpLinkTest {
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);
  private SnpCpu line = new SnpCpu(cpu, 19_200, false);

  private SnpLink link(String cpuId) {
    return SnpLink.open("snp:COM7", line, 19_200, cpuId, LinkTap.NONE);
  }

  private CpuClient client() {
    return new CpuClient("snp:COM7", link(""));
  }

  /** Spoils so many of the messages of one type. */
  private static UnaryOperator<byte[]> first(int count, char type, UnaryOperator<byte[]> how) {
    AtomicInteger left = new AtomicInteger(count);
    return message ->
        message[1] == type && left.getAndDecrement() > 0 ? how.apply(message) : message;
  }

  private static byte[] flipped(byte[] message) {
    message[5] ^= 0x10;
    return message;
  }

  private void endsInSeconds(Runnable work, String... words) {
    long start = line.nanos();
    assertThatThrownBy(work::run)
        .isInstanceOf(LinkException.class)
        .hasMessageStartingWith("snp:COM7 ")
        .hasMessageContainingAll(words);
    assertThat(Duration.ofNanos(line.nanos() - start)).isLessThan(Duration.ofSeconds(8));
    assertThat(line.closed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 9600, 19_200})
  void readsAtEveryRateWithEveryPauseKept(int baud) {
    byte[] data = new byte[700];
    new Random(baud).nextBytes(data);
    cpu.write(Reference.parse("R3"), data);
    line = new SnpCpu(cpu, baud, false);
    CpuClient client =
        new CpuClient("snp:COM7", SnpLink.open("snp:COM7", line, baud, "", LinkTap.NONE));

    assertThat(client.read(Table.R, 4, 700)).isEqualTo(data);
    assertThat(client.identity().programName()).isEqualTo("ESS331");
    assertThat(client.slow()).isTrue();
    assertThat(line.breaks()).isOne();
    assertThat(line.violations()).isEmpty();
  }

  @Test
  void knowsHowLongAReadTakes() {
    CpuClient client = client();
    client.status();
    for (int bytes : new int[] {2, 256}) {
      long start = line.nanos();
      client.read(Table.R, 0, bytes);
      assertThat((double) (line.nanos() - start))
          .isCloseTo(client.readTime(bytes).toNanos(), withinPercentage(1));
    }
  }

  @Test
  void joinsAReplyThatComesInSeveralTexts() {
    cpu.writeWords(Reference.parse("R50"), 0x1234);
    line.limitText(40);
    assertThat(client().values(CpuAddress.parse("R1"), 50)).hasSize(50).endsWith(0x1234);
  }

  @Test
  void reachesOnlyTheCpuWithThatId() {
    link("33101A");
    endsInSeconds(() -> link("OTHER"), "does not answer", "the CPU ID OTHER");
  }

  @Test
  void silenceNamesTheConverterTheParityAndAnotherProgrammer() {
    line.spoilRequests(message -> new byte[0]);
    endsInSeconds(this::client, "does not answer", "RS-422/485", "parity", "other programmer");
    assertThat(line.breaks()).isEqualTo(3);
  }

  @Test
  void aDamagedAnswerToTheAttachStartsAgainFromTheBreak() {
    line.spoilReplies(first(2, 'R', SnpLinkTest::flipped));
    assertThat(client().status().state()).isEqualTo(CpuStatus.State.RUNNING);
    assertThat(line.breaks()).isEqualTo(3);
  }

  @Test
  void garbageNamesTheRateAndTheParity() {
    line.spoilReplies(message -> new byte[] {(byte) 0xF8, 0x7E, 0});
    endsInSeconds(this::client, "not in SNP", "baud rate and the parity");
  }

  @Test
  void anEchoNamesTheConverter() {
    line.spoilReplies(message -> SnpMessage.attach("", 10));
    endsInSeconds(this::client, "returns what Dropline sends", "RS-485 converter");
  }

  @Test
  void nothingIsSentOnALineThatIsNeverQuiet() {
    ScriptedLine busy = new ScriptedLine();
    IntStream.range(0, 2000).forEach(at -> busy.say(5L * at, 0x55));
    assertThatThrownBy(() -> SnpLink.open("snp:COM7", busy, 19_200, "", LinkTap.NONE))
        .hasMessageContaining("never quiet");
    assertThat(busy.written()).isEmpty();
    assertThat(busy.millis()).isLessThan(4000);
  }

  @Test
  void waitsAsLongAsTheCpuAsks() {
    line.spoilRequests(first(1, 'A', message -> SnpMessage.attach("", 300)));
    CpuClient client = client();
    long start = line.nanos();
    client.status();
    assertThat(Duration.ofNanos(line.nanos() - start)).isGreaterThan(Duration.ofMillis(600));
  }

  @Test
  void twoDamagedMessagesEachWayAreSentAgain() {
    cpu.writeWords(Reference.parse("R10"), 7);
    CpuClient client = client();
    line.spoilRequests(first(2, 'M', SnpLinkTest::flipped));
    line.spoilReplies(first(2, 'T', SnpLinkTest::flipped));
    assertThat(client.values(CpuAddress.parse("R1"), 10)).endsWith(0, 7);
    line.spoilReplies(first(2, 'T', message -> Arrays.copyOf(message, 9)));
    assertThat(client.values(CpuAddress.parse("R1"), 10)).endsWith(0, 7);
    assertThat(line.violations()).isEmpty();
  }

  @Test
  void aThirdNakEndsTheLink() {
    CpuClient client = client();
    line.spoilRequests(first(3, 'M', SnpLinkTest::flipped));
    endsInSeconds(client::status, "NAK", "parity");
    assertThatThrownBy(client::status)
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("NAK");
  }

  @Test
  void aThirdBadCheckByteEndsTheLink() {
    CpuClient client = client();
    line.spoilReplies(first(3, 'M', SnpLinkTest::flipped));
    endsInSeconds(client::status, "wrong check byte", "parity");
  }

  @Test
  void aNakForTheOrderIsNotTriedAgain() {
    CpuClient client = client();
    line.spoilReplies(message -> new byte[] {0x15, 2});
    endsInSeconds(client::status, "NAK 2", "Another programmer");
    assertThat(line.heard()).hasSize(2);
  }

  @Test
  void somethingElseInPlaceOfTheAcknowledgement() {
    CpuClient client = client();
    line.spoilReplies(message -> new byte[] {0x1B, 'M'});
    endsInSeconds(client::status, "Another programmer");
  }

  @Test
  void aMessageOfAnotherTypeGetsANakForTheOrder() {
    CpuClient client = client();
    line.spoilReplies(first(1, 'M', message -> SnpCpu.frame('I', new byte[32], 0)));
    endsInSeconds(client::status, "out of order");
    assertThat(line.heard()).last().isEqualTo(new byte[] {0x15, 2});
  }

  @Test
  void aWrongSequenceNumber() {
    CpuClient client = client();
    line.spoilReplies(
        first(
            1,
            'M',
            message -> {
              message[8]++;
              return SnpCpu.sealed(message);
            }));
    endsInSeconds(client::status, "wrong sequence number", "Another programmer");
  }

  @ParameterizedTest
  @CsvSource({"60000, more than was asked for", "-8, no data"})
  void aTextOfAnImpossibleLengthIsNotWaitedFor(int bytes, String words) {
    CpuClient client = client();
    line.spoilReplies(first(1, 'M', message -> SnpCpu.frame('M', SnpMessage.data(message), bytes)));
    endsInSeconds(client::status, words);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 20, 42, 50})
  void aCablePulledAtAnyByte(int bytes) {
    CpuClient client = client();
    AtomicInteger left = new AtomicInteger(bytes);
    line.spoilReplies(
        message ->
            Arrays.copyOf(
                message, Math.max(0, Math.min(message.length, left.getAndAdd(-message.length)))));
    endsInSeconds(client::identity, "stopped answering", "cable", "RS-485 converter");
  }

  @Test
  void anIdleLinkIsKeptAlive() {
    SnpLink link = link("");
    for (int second = 0; second < 60; second++) {
      line.pass(Duration.ofSeconds(1));
      link.idle();
    }
    assertThat(new CpuClient("snp:COM7", link).status().sweepMs()).isEqualTo(4.3);
    assertThat(line.breaks()).isOne();
    assertThat(line.heard().stream().filter(message -> message[1] == 'I')).hasSizeBetween(15, 20);
  }

  @Test
  void aLinkThatTheCpuDroppedWhileIdleIsAttachedAgain() {
    SnpLink link = link("");
    line.pass(Duration.ofSeconds(11));
    link.idle();
    link.idle();
    assertThat(new CpuClient("snp:COM7", link).status().sweepMs()).isEqualTo(4.3);
    assertThat(line.breaks()).isEqualTo(2);
  }

  @Test
  @Timeout(60)
  void theClientKeepsItsLinkAliveByItself() throws InterruptedException {
    CountDownLatch asked = new CountDownLatch(1);
    line.spoilRequests(
        first(
            1,
            'I',
            message -> {
              asked.countDown();
              return message;
            }));
    try (CpuClient client = CpuClient.snp("snp:COM7", line, 19_200, "", LinkTap.NONE)) {
      line.pass(Duration.ofSeconds(4));
      asked.await();
      assertThat(client.status().sweepMs()).isEqualTo(4.3);
    }
  }

  @Test
  void noiseNeverGivesAWrongValue() {
    Random random = new Random(14);
    byte[] data = new byte[40];
    random.nextBytes(data);
    cpu.write(Reference.parse("R1"), data);
    int good = 0;
    for (int round = 0; round < 400; round++) {
      line = new SnpCpu(cpu, 19_200, false);
      line.spoilReplies(
          message -> {
            if (random.nextInt(4) == 0) {
              message[random.nextInt(message.length)] ^= (byte) (1 << random.nextInt(8));
            }
            return random.nextInt(10) == 0
                ? Arrays.copyOf(message, random.nextInt(message.length + 3))
                : message;
          });
      try {
        assertThat(client().read(Table.R, 0, 40)).isEqualTo(data);
        good++;
      } catch (LinkException lost) {
        assertThat(lost).hasMessageStartingWith("snp:COM7 ");
      }
    }
    assertThat(good).isBetween(200, 399);
  }

  @Test
  void aNakForTheFramingIsTriedAgain() {
    CpuClient client = client();
    line.spoilRequests(first(1, 'M', SnpLinkTest::flipped));
    line.spoilReplies(message -> message[0] == 0x15 ? new byte[] {0x15, 1} : message);
    assertThat(client.status().sweepMs()).isEqualTo(4.3);
  }

  @Test
  void anAnswerToTheAttachWhosePauseIsNoNumberIsNotTaken() {
    line.spoilRequests(
        message -> {
          message[10] = 'x';
          return message;
        });
    endsInSeconds(this::client, "not in SNP");
  }

  @Test
  void cancelInTheMiddleOfARequestEndsTheLinkSoThatItsReplyIsNeverRead() {
    CpuClient client = client();
    line.spoilRequests(
        message -> {
          throw new CancelledException();
        });
    assertThatThrownBy(client::status).isInstanceOf(CancelledException.class);
    assertThatThrownBy(client::status).hasMessageContaining("in the middle of a request");
    assertThat(line.closed()).isTrue();
    assertThat(line.heard()).hasSize(2);
  }

  @Test
  void theKeepAliveNeverSpeaksDuringARequest() {
    try (CpuClient client = CpuClient.snp("snp:COM7", line, 19_200, "", LinkTap.NONE)) {
      line.spoilRequests(
          first(
              1,
              'M',
              message -> {
                // By the line's clock the keep-alive is due, and its thread has time to try.
                line.pass(Duration.ofSeconds(4));
                LockSupport.parkNanos(1_300_000_000L);
                return message;
              }));
      assertThat(client.status().sweepMs()).isEqualTo(4.3);
      assertThat(line.heard()).noneMatch(message -> message[1] == 'I');
    }
  }
}
