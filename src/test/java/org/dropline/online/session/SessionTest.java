package org.dropline.online.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Identity;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.link.can.CanFrame;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.PlainMaster;
import org.dropline.online.console.ExplicitConsole;
import org.dropline.support.BadInputException;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
  private static final ExplicitRequest VENDOR = ExplicitRequest.get(1, 1, 1);

  private final LiveBench bench = new LiveBench();

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void checksItsAddressTwiceWithNoVendorsIdBeforeItSpeaks() {
    bench.odd(5);
    bench.session().request(5, VENDOR);
    assertThat(bench.frames().subList(0, 2)).allMatch(frame -> frame.startsWith("5F7#000000"));
    assertThat(bench.frames().subList(2, 7))
        .containsExactly(
            "7BE#054B0234", "7BE#054B0234", "42E#3E4B0301013E", "42B#3ECB00", "42C#3E0E030105");
    assertThat(bench.heard.get(2).nanos()).isGreaterThan(2_000_000_000L);
  }

  @Test
  void takesTheHighestFreeAddressAndDefendsIt() {
    bench.odd(62);
    bench.odd(61);
    assertThat(bench.session().mac()).isEqualTo(60);
    bench.bus.port().send(CanFrame.parse("5E7#002F0032255100"));
    bench.bus.advance(Duration.ofMillis(10));
    assertThat(bench.frames()).last().asString().startsWith("5E7#800000");
  }

  @Test
  void keepsOffTheProjectsAddressesWhileThereAreOthers() {
    assertThat(new OwnAddress(null, Set.of(62, 60)).candidates())
        .startsWith(61, 59)
        .endsWith(0, 63, 62, 60);
  }

  @Test
  void refusesAChosenAddressThatIsInUse() {
    bench.odd(9);
    assertThatThrownBy(() -> bench.session(9))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("09 is in use");
    assertThat(bench.frames()).hasSize(2);
  }

  @Test
  void fallsSilentWhenAnotherNodeAnswersForItsAddress() {
    bench.odd(5);
    bench.session().request(5, VENDOR);
    bench.bus.port().send(CanFrame.parse("5F7#802F0032255100"));
    bench.bus.advance(Duration.ofMillis(10));
    int before = bench.heard.size();
    assertThatThrownBy(() -> bench.session().request(5, VENDOR))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("left the bus");
    bench.close();
    assertThat(bench.heard).hasSize(before);
  }

  @Test
  void givesBackASlaveThatItNoLongerUses() {
    OddSlave slave = bench.odd(5);
    bench.session().request(5, VENDOR);
    assertThat(slave.allocated).isEqualTo(1);
    bench.bus.advance(Duration.ofSeconds(6));
    assertThat(slave.allocated).isZero();
    assertThat(bench.session().request(5, VENDOR).data()).containsExactly(0xD2, 4);
    bench.close();
    assertThat(slave.allocated).isZero();
  }

  @Test
  void leavesAnOwnedSlaveToItsMaster() {
    OddSlave slave = bench.odd(5);
    slave.owner = 0;
    slave.allocated = 3;
    assertThatThrownBy(() -> bench.session().request(5, VENDOR)).isInstanceOf(OwnedException.class);
    bench.close();
    assertThat(slave.allocated).isEqualTo(3);
    assertThat(bench.frames())
        .noneMatch(frame -> frame.startsWith("42C") || frame.startsWith("42E#3E4C"));
  }

  @Test
  void namesTheCausesOfASilentBusAndOfALostLink() {
    assertThatThrownBy(() -> bench.session().request(5, VENDOR))
        .hasMessageContainingAll("Node 05 does not answer", "baud rate", "terminator");
    bench
        .bus
        .port()
        .after(Duration.ofMillis(500), () -> bench.port.fail(new LinkException("unplugged")));
    assertThatThrownBy(bench::browse).isInstanceOf(LinkException.class).hasMessage("unplugged");
  }

  @Test
  void asksAgainForALostReadButNeverRepeatsAWrite() {
    OddSlave slave = bench.odd(5);
    bench.session().request(5, VENDOR);
    Set<CanFrame> lost = new HashSet<>();
    bench.bus.loseFrames(frame -> frame.id() == 0x42B && lost.add(frame));
    assertThat(bench.session().request(5, ExplicitRequest.get(1, 1, 2)).data())
        .containsExactly(7, 0);
    assertThatThrownBy(() -> bench.session().request(5, ExplicitRequest.set(3, 1, 2, new byte[1])))
        .isInstanceOf(NoAnswerException.class);
    assertThat(slave.writes).hasSize(1);
  }

  @Test
  void doesNotTakeALateAnswerForTheNextOne() {
    OddSlave slave = bench.odd(5);
    bench.session().request(5, VENDOR);
    slave.delay = Duration.ofMillis(4100);
    assertThatThrownBy(() -> bench.session().request(5, VENDOR))
        .isInstanceOf(NoAnswerException.class);
    slave.delay = Duration.ofMillis(500);
    assertThat(bench.session().request(5, ExplicitRequest.get(1, 1, 2)).data())
        .containsExactly(7, 0);
  }

  @Test
  void recoversWhenTheAnswerToAllocateIsLost() {
    OddSlave slave = bench.odd(5);
    Set<Integer> once = new HashSet<>();
    bench.bus.loseFrames(frame -> frame.id() == 0x42B && once.add(0));
    assertThat(bench.session().request(5, VENDOR).ok()).isTrue();
    bench.close();
    assertThat(slave.allocated).isZero();
  }

  @Test
  void speaksEveryBodyFormatBothWaysWithLongMessages() {
    Random random = new Random(6);
    for (BodyFormat format : BodyFormat.values()) {
      for (boolean ucmm : List.of(true, false)) {
        int mac = 2 * format.code() + (ucmm ? 1 : 0);
        ServerProfile profile =
            new ServerProfile(
                new Identity(1, 2, 3, 4, 5), mac, "Echo", ucmm, format, false, List.of());
        ExplicitServer server =
            new ExplicitServer(
                bench.bus.port(), mac, Baud.K125, profile, new ExplicitServer.Listener() {});
        server.add(0x70, request -> ExplicitReply.success(request.data()));
        server.start();
        for (int length :
            new int[] {0, 2, 3, 4, 5, 6, 7, 9, 11, 12, 13, 400, random.nextInt(250)}) {
          byte[] data = new byte[length];
          random.nextBytes(data);
          assertThat(
                  bench.session().request(mac, new ExplicitRequest(0x32, 0x70, 200, data)).data())
              .isEqualTo(data);
        }
        bench.session().disconnect(mac);
        assertThat(server.connected()).isFalse();
      }
    }
    assertThatThrownBy(() -> bench.session().request(0, ExplicitRequest.get(1, 256, 1)))
        .hasMessageContaining("8/8 body format");
    assertThat(bench.peakLoad()).isLessThan(0.30);
  }

  @Test
  void theConsoleLogsWritesAndWillNotReleaseAMastersConnections(@TempDir Path home) {
    OddSlave slave = bench.odd(5);
    WriteLog log = new WriteLog(new UserFolder(home));
    ExplicitConsole.send(bench.session(), log, 5, VENDOR);
    assertThat(log.file()).doesNotExist();
    ExplicitConsole.send(bench.session(), log, 5, ExplicitRequest.set(3, 1, 2, new byte[] {1}));
    ExplicitConsole.send(bench.session(), log, 5, ExplicitRequest.set(9, 1, 3, new byte[] {1}));
    assertThatThrownBy(
            () ->
                ExplicitConsole.send(
                    bench.session(), log, 6, ExplicitRequest.set(9, 1, 3, new byte[1])))
        .isInstanceOf(NoAnswerException.class);
    assertThat(log.newest())
        .map(WriteLog.Entry::result)
        .containsExactly(
            "not confirmed: Node 06 does not answer. Check its MAC ID, baud rate, power and drop"
                + " cable.",
            "refused: attribute not supported (0x14)",
            "done");
    assertThat(log.newest().get(2).what()).contains("Baud rate", "data 01");
    assertThatThrownBy(() -> ExplicitConsole.send(bench.session(), log, 5, Allocation.release(2)))
        .isInstanceOf(RefusedException.class);
    assertThat(ExplicitConsole.send(bench.session(), log, 5, Allocation.allocate(2, 62)).ok())
        .isTrue();
    assertThat(slave.allocated).isZero();
  }

  @Test
  void writesNothingWhenTheLogCannotBeKept(@TempDir Path home) throws IOException {
    OddSlave slave = bench.odd(5);
    WriteLog log = new WriteLog(new UserFolder(Files.createFile(home.resolve("file"))));
    assertThatThrownBy(
            () ->
                ExplicitConsole.send(
                    bench.session(), log, 5, ExplicitRequest.set(3, 1, 2, new byte[1])))
        .hasMessageContaining("Nothing was written");
    assertThat(slave.writes).isEmpty();
  }

  @Test
  void cancellingGivesTheSlaveBackAndKeepsTheSession() {
    OddSlave slave = bench.odd(5);
    bench.session().request(5, VENDOR);
    bench.cancelled = () -> true;
    assertThatThrownBy(() -> bench.session().request(5, VENDOR))
        .isInstanceOf(CancelledException.class);
    assertThat(slave.allocated).isZero();
    assertThat(bench.session().isOpen()).isTrue();
  }

  @Test
  void anAddressThatWasGivenUpOrOnlyAskedAboutIsNotDefended() {
    Session session = bench.session();
    session.vacate(62);
    assertThat(session.<Boolean>run(nodes -> session.isDefended(10))).isFalse();
    int before = bench.heard.size();
    bench.bus.port().send(CanFrame.parse("5F7#002F0032255100"));
    bench.bus.port().send(CanFrame.parse("457#002F0032255100"));
    bench.bus.advance(Duration.ofMillis(50));
    assertThat(bench.heard).hasSize(before + 2);
  }

  @Test
  void aClosedSessionSaysSoAndSendsNothing() {
    bench.odd(5);
    Session session = bench.session();
    session.close();
    int before = bench.heard.size();
    assertThat(session.isOpen()).isFalse();
    assertThatThrownBy(() -> session.request(5, VENDOR)).isInstanceOf(CancelledException.class);
    assertThat(bench.heard).hasSize(before);
  }

  @Test
  void aConnectionInUseIsNotReleasedAsIdle() {
    bench.odd(5);
    for (int read = 0; read < 4; read++) {
      bench.session().request(5, VENDOR);
      bench.bus.advance(Duration.ofSeconds(3));
    }
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("42E#3E4C"));
  }

  @Test
  void droplineSendsNoRequestToItsOwnAddress() {
    assertThatThrownBy(() -> bench.session().request(62, VENDOR))
        .hasMessageContaining("took it for itself");
    assertThat(bench.frames()).allMatch(frame -> frame.startsWith("5F7#"));
  }

  @Test
  void theLogShowsItsNewestThousandWholeLines(@TempDir Path home) throws IOException {
    WriteLog log = new WriteLog(new UserFolder(home));
    Files.createDirectories(log.file().getParent());
    Files.write(
        log.file(),
        IntStream.rangeClosed(1, 1002)
            .mapToObj(at -> at == 1002 ? "cut\toff" : "t\tl\tn\t" + at + "\tdone")
            .toList());
    assertThat(log.newest())
        .map(WriteLog.Entry::what)
        .hasSize(1000)
        .startsWith("1001")
        .endsWith("2");
  }

  @Test
  void doesNotEvenCheckAnAddressWhoseIoItHasHeard() {
    new PlainMaster(bench.bus.port()).scan(61, 2, Duration.ofMillis(20));
    bench.bus.port().after(Duration.ofMillis(500), () -> bench.odd(62));

    assertThat(bench.session().mac()).isEqualTo(60);
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("5EF#"));
  }

  @Test
  void aFullNetworkHasNoPlaceForIt() {
    IntStream.range(0, 64).forEach(bench::odd);

    assertThatThrownBy(bench::session)
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("All 64 MAC IDs are in use on test.");
    assertThat(bench.frames()).hasSize(128);
  }

  @Test
  void aLinkThatIsLostDuringTheAddressCheckIsReportedAsSuch() {
    bench.port.after(Duration.ofMillis(500), () -> bench.port.fail(new LinkException("unplugged")));

    assertThatThrownBy(bench::session).isInstanceOf(LinkException.class).hasMessage("unplugged");
    assertThat(bench.frames()).hasSize(1);
  }

  @Test
  void anEmptyBrowseTellsASilentBusFromSilentNodes() {
    assertThat(bench.session().nobodyAnswers()).hasMessageContainingAll("No node", "terminator");

    bench.bus.port().send(CanFrame.parse("400#"));
    bench.bus.advance(Duration.ofMillis(10));

    assertThat(bench.session().nobodyAnswers()).hasMessageContaining("frames were heard");
  }

  @Test
  void aConnectionThatWasAbandonedIsOpenedAgain() {
    bench.odd(5);
    Session session = bench.session();
    session.run(nodes -> nodes.connect(5, true).thenAccept(ExplicitConnection::abandon));

    assertThat(session.request(5, VENDOR).data()).containsExactly(0xD2, 4);
  }

  @Test
  void twoJobsThatWantOneNodeShareOneConnection() {
    bench.odd(5);

    bench
        .session()
        .run(nodes -> CompletableFuture.allOf(nodes.connect(5, true), nodes.connect(5, true)));

    assertThat(bench.frames()).containsOnlyOnce("42E#3E4B0301013E");
  }

  /** The window's Cancel interrupts the worker, and may do so again while it tidies up. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInterruptCancelsTheWorkButNotTheRelease(int times) {
    OddSlave slave = bench.odd(5);
    AtomicInteger interrupts = new AtomicInteger();
    Waiter waiter =
        (future, most) -> {
          if (interrupts.getAndDecrement() > 0) {
            throw new InterruptedException();
          }
          bench.bus.runUntil(future::isDone, most);
        };
    try (Session session = Session.open(bench.port, "test", Baud.K125, 62, Progress.NONE, waiter)) {
      session.request(5, VENDOR);
      interrupts.set(times);

      assertThatThrownBy(() -> session.request(5, VENDOR)).isInstanceOf(CancelledException.class);

      assertThat(Thread.interrupted()).isTrue();
      assertThat(slave.allocated).isZero();
    }
  }

  @Test
  void aLogThatCannotBeReadIsNamed(@TempDir Path home) throws IOException {
    WriteLog log = new WriteLog(new UserFolder(home));
    Files.createDirectories(log.file());
    WriteLog underAFile = new WriteLog(new UserFolder(Files.createFile(home.resolve("file"))));

    for (WriteLog broken : List.of(log, underAFile)) {
      assertThatThrownBy(broken::newest)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("Cannot read the log " + broken.file());
    }
  }

  @Test
  void aLogThatFailsAfterTheWriteSaysHowTheWriteEnded(@TempDir Path home) {
    WriteLog log = new WriteLog(new UserFolder(home));
    Supplier<Boolean> write = () -> log.file().toFile().delete() && log.file().toFile().mkdir();

    assertThatThrownBy(() -> log.record("test", "node 05", "reset", write, taken -> "done"))
        .hasMessageEndingWith("The write to equipment ended as: done.");
  }
}
