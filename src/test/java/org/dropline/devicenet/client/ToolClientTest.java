package org.dropline.devicenet.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitReply;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tool at MAC ID 62 must leave the I/O connections of a master's slave at 5 alone. */
class ToolClientTest {
  private static final String OWNERSHIP = "73E#050E030105";
  private static final String ALLOCATE_POLL = "73E#054B0301023E";
  private static final String INPUTS = "3C5#01";

  private final SimulatedBus bus = SimulatedBus.virtual(Baud.K125);
  private final CanPort others = bus.port();
  private final CanPort port = bus.port();
  private final ScannedNodes scanned = new ScannedNodes(port, () -> 62);
  private final ExplicitClient client = new ExplicitClient(port, 62, scanned);
  private final Map<String, String> answers = new HashMap<>();
  private final List<String> sent = new ArrayList<>();

  ToolClientTest() {
    port.onFrame(scanned::hear);
    others.onFrame(
        frame -> {
          sent.add(frame.toString());
          Stream.ofNullable(answers.get(frame.toString()))
              .flatMap(frames -> Stream.of(frames.split(" ")))
              .forEach(answer -> others.send(CanFrame.parse(answer)));
        });
  }

  private <T> T await(CompletableFuture<T> work) {
    assertThat(bus.runUntil(work::isDone, Duration.ofSeconds(20))).isTrue();
    bus.advance(Duration.ofMillis(10));
    return work.join();
  }

  private void say(String frame, int thenWaitMs) {
    others.send(CanFrame.parse(frame));
    bus.advance(Duration.ofMillis(thenWaitMs));
  }

  private ExplicitConnection open() {
    answers.put("7BE#054B0234", "745#3ECB00030700");
    answers.put("7BE#054C0700", "745#3ECC");
    answers.put(ALLOCATE_POLL, "6C5#3ECB00");
    return await(client.connect(5));
  }

  private void assertNotAllocated(CompletableFuture<ExplicitReply> allocating) {
    assertThatThrownBy(() -> await(allocating)).hasCauseInstanceOf(OwnedException.class);
    assertThat(sent).doesNotContain(ALLOCATE_POLL);
  }

  @ParameterizedTest
  @CsvSource({
    "8E00FF, , true",
    "8E40FF, , true",
    "8E4000, , false",
    "8E0400, , false",
    "9414FF, 8E0000, true",
    "9414FF, 8E0100, false",
    "9414FF, 9414FF, false"
  })
  void itAllocatesOnlyWhenTheAllocationOrElseTheStatusWordShowsNoMaster(
      String ownership, String status, boolean free) {
    answers.put(OWNERSHIP, "6C5#3E" + ownership);
    if (status != null) {
      answers.put("73E#050E010105", "6C5#3E" + status);
    }

    CompletableFuture<ExplicitReply> allocating = open().allocate(2);

    if (free) {
      assertThat(await(allocating).ok()).isTrue();
    } else {
      assertNotAllocated(allocating);
    }
  }

  @Test
  void aNodeThatItAlreadyHoldsIsNotAskedForItsStatusWhichWouldSayOwned() {
    answers.put(OWNERSHIP, "6C5#3E8E00FF");
    ExplicitConnection connection = open();
    await(connection.allocate(2));
    answers.put(OWNERSHIP, "6C5#3E9414FF");
    answers.put("73E#054B0301043E", "6C5#3ECB00");

    assertThat(await(connection.allocate(4)).ok()).isTrue();
  }

  @Test
  void ioThatStartsWhileItAsksStopsTheAllocate() {
    answers.put(OWNERSHIP, INPUTS + " 6C5#3E8E00FF");

    assertNotAllocated(open().allocate(2));
  }

  @Test
  void aMasterThatStartsToUseWhatItAllocatedGetsNoRelease() {
    answers.put(OWNERSHIP, "6C5#3E8E00FF");
    ExplicitConnection connection = open();
    await(connection.allocate(2));
    say(INPUTS, 10);

    assertThatThrownBy(() -> await(connection.release(2))).hasCauseInstanceOf(OwnedException.class);
    assertThat(await(connection.close())).isFalse();
    assertThat(sent).noneMatch(frame -> frame.startsWith("73E#054C")).endsWith("7BE#054C0700");
  }

  @Test
  void aSlaveThatAMasterKeepsSettingUpGetsNoAllocate() {
    CompletableFuture<ExplicitConnection> connecting = client.connect(5);

    for (int second = 0; second < 10; second++) {
      say("42B#008E0100", 1000);
    }

    assertThatThrownBy(() -> await(connecting)).hasCauseInstanceOf(OwnedException.class);
    assertThat(sent).noneMatch(frame -> frame.startsWith("42"));
  }

  @Test
  void anAllocateThatWaitedWhileIoStartedDoesNotReachTheWire() {
    CanPort guarded = scanned.guard(port);
    say(INPUTS, 10);

    Stream.of("42E#3E4B0301013E", "436#3E4B0301013E").map(CanFrame::parse).forEach(guarded::send);
    bus.advance(Duration.ofMillis(10));

    assertThat(sent).containsExactly("436#3E4B0301013E");
  }

  @Test
  void anAddressIsMissingOnlyAfterASecondOfPollsWithNoAnswer() {
    say("2C5#3E8E", 10);
    assertThat(scanned.use(5))
        .as("an explicit message in group 1")
        .isEqualTo(ScannedNodes.Use.FREE);
    say("42A#", 10);
    assertThat(scanned.use(5)).as("an acknowledgement").isEqualTo(ScannedNodes.Use.UNDECIDED);
    say("42D#01", 600);
    assertThat(scanned.use(5)).isEqualTo(ScannedNodes.Use.UNDECIDED);
    say("42D#01", 600);
    assertThat(scanned.use(5)).isEqualTo(ScannedNodes.Use.UNANSWERED);
  }

  @Test
  void anOutageIsNotTakenForASlowPacketRate() {
    say(INPUTS, 30_000);
    for (int scan = 0; scan < 110; scan++) {
      say(INPUTS, 20);
    }

    bus.advance(Duration.ofSeconds(6));

    assertThat(scanned.use(5)).isEqualTo(ScannedNodes.Use.FREE);
  }

  @Test
  void aConnectionThatIsClosedWhileItAsksAllocatesNoMore() {
    answers.put(OWNERSHIP, "6C5#3E8E00FF");
    ExplicitConnection connection = open();
    await(connection.allocate(2));
    answers.remove(OWNERSHIP);
    CompletableFuture<ExplicitReply> allocating = connection.allocate(4);

    await(connection.close());

    assertThat(allocating).isCompletedExceptionally();
    assertThat(sent).noneMatch(frame -> frame.endsWith("4B0301043E"));
  }
}
