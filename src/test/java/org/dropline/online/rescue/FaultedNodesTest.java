package org.dropline.online.rescue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Baud;
import org.dropline.devicenet.FaultedNode;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.LiveBench;
import org.dropline.online.browse.Browser;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultedNodesTest {
  /** The node of the example in ICP DAS's I-7242D manual. */
  private static final FaultedNode GATEWAY = new FaultedNode(803, 1);

  private final LiveBench bench = new LiveBench();
  private final Map<String, List<String>> answers = new HashMap<>();
  @TempDir Path home;

  FaultedNodesTest() {
    CanPort port = bench.bus.port();
    port.onFrame(
        frame ->
            answers.forEach(
                (start, replies) -> {
                  for (int at = 0;
                      at < replies.size() && frame.toString().startsWith(start);
                      at++) {
                    CanFrame reply = CanFrame.parse(replies.get(at));
                    boolean who = start.startsWith("7ED#3F4B");
                    port.after(
                        Duration.ofMillis(who ? 12_750 : 1 + 1000L * at), () -> port.send(reply));
                  }
                }));
  }

  @AfterEach
  void close() {
    bench.close();
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private String move(FaultedNode node, int mac) {
    return FaultedNodes.move(bench.session(), log(), node, mac);
  }

  @Test
  void listsTheSlowestAnswerAndOneThatOnlyTheSecondRoundBrings() {
    answers.put("7ED#3F4B", List.of("7EC#00230301000000"));
    answers.put("7ED#3F4B04", List.of("7EC#002F00322551F0"));
    assertThat(FaultedNodes.list(bench.session()))
        .containsExactly(new FaultedNode(47, 0xF0512532L), GATEWAY);
    assertThat(bench.frames())
        .filteredOn(frame -> frame.matches("7E[DF].*"))
        .map(frame -> frame.substring(0, 10))
        .containsExactly("7EF#3E4B00", "7EF#3E4B00", "7ED#3F4B03", "7ED#3F4B04");
  }

  @Test
  void yieldsToAToolThatHasTheSetAndDefendsItAfterwards() {
    answers.put("7EF#", List.of("7EE#3CCB010078563412"));
    assertThatThrownBy(() -> FaultedNodes.list(bench.session()))
        .hasMessageContaining("Another tool, at MAC ID 60");
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("7ED"));
    answers.clear();
    answers.put("7ED#3F4B", List.of("7EF#3C4B010078563412"));
    assertThat(FaultedNodes.list(bench.session())).isEmpty();
    assertThat(bench.frames()).last().asString().startsWith("7EE#3ECB0000");
  }

  @Test
  void writesNothingToAnAddressInUseOrToANodeThatIsNotThere() {
    bench.odd(9);
    assertThatThrownBy(() -> move(GATEWAY, 9)).hasMessageContaining("09 is in use");
    assertThatThrownBy(() -> move(GATEWAY, 10)).hasMessageContaining("No faulted node answers");
    assertThatThrownBy(() -> FaultedNodes.flash(bench.session(), GATEWAY))
        .hasMessageContaining("No faulted node answers");
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("7ED#..4D.*"));
    assertThat(log().newest()).isEmpty();
  }

  @Test
  void aMoveThatTheNodeDoesNotConfirmIsNoSuccess() {
    answers.put("7ED#3F4B", List.of("7EC#00230301000000"));
    assertThatThrownBy(() -> move(GATEWAY, 10))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("did not appear");
    assertThat(bench.frames()).containsOnlyOnce("7ED#0A4D230301000000");
    answers.put("7ED#0A4D", List.of("457#00230301000000", "457#00230301000000"));
    assertThatThrownBy(() -> move(GATEWAY, 10)).hasMessageContaining("is not online there");
    answers.put("7ED#0A4D", List.of("457#00230301000000", "457#802F0032255100"));
    assertThatThrownBy(() -> move(GATEWAY, 10)).hasMessageContaining("is not online there");
    assertThat(log().newest()).map(WriteLog.Entry::result).hasSize(3).doesNotContain("done");
  }

  @Test
  void aSecondDeviceIsFoundAndMovedWhileTheFirstKeepsRunning() {
    bench.run(Projects.typical()).slave(2).setFault(SlaveFault.TWIN);
    bench.bus.advance(Duration.ofSeconds(1));
    FaultedNode twin = FaultedNodes.list(bench.session()).get(0);
    assertThat(FaultedNodes.flash(bench.session(), twin)).contains("should flash");
    assertThat(move(twin, 62)).contains("now online at MAC ID 62");
    assertThat(Browser.identify(bench.session(), 62).serialNumber()).isEqualTo(twin.serialNumber());
    assertThat(Browser.identify(bench.session(), 2).scanned()).isTrue();
    assertThat(FaultedNodes.list(bench.session())).isEmpty();
    assertThat(log().newest()).map(WriteLog.Entry::result).containsExactly("done");
  }

  @Test
  void anEmptyListFromABusWhereNothingWasHeardSaysSo() {
    try (LiveBench dead = new LiveBench()) {
      assertThat(FaultedNodes.list(dead.session())).isEmpty();
      assertThat(FaultedNodes.noneAnswered(dead.session())).contains("may not have reached");
      dead.odd(5);
      dead.browse();
      assertThat(FaultedNodes.noneAnswered(dead.session())).isEqualTo("No faulted node answered.");
    }
  }

  @Test
  void yieldsToAToolThatClaimsTheSetAtTheSameMoment() {
    answers.put("7EF#", List.of("7EF#3C4B010078563412"));

    assertThatThrownBy(() -> FaultedNodes.flash(bench.session(), GATEWAY))
        .hasMessageContaining("Another tool, at MAC ID 60");
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("7E[DE].*"));
  }

  @Test
  void onlyAnAnswerToIdentifyCountsAsOne() {
    answers.put("7ED#3F4C", List.of("7EC#3FCB"));
    assertThatThrownBy(() -> FaultedNodes.flash(bench.session(), GATEWAY))
        .hasMessageContaining("No faulted node answers");

    answers.put("7ED#3F4C2", List.of("7EC#3FCC"));
    answers.put("7ED#3F4C23", List.of("7EC#3FCC"));
    assertThat(FaultedNodes.flash(bench.session(), GATEWAY)).contains("should flash");
  }

  @Test
  void aCheckOfAnotherAddressDoesNotSpoilAMove() {
    answers.put("7ED#3F4C", List.of("7EC#3FCC"));
    answers.put("7ED#0A4D", List.of("457#00230301000000", "45F#002F0032255100"));
    bench.bus.tap(
        frame -> {
          if (frame.id() == 0x45F) {
            answers.put("457#000000", List.of("457#80230301000000"));
          }
        });

    assertThat(move(GATEWAY, 10)).contains("now online at MAC ID 10");
  }

  @Test
  void errorsOnTheBusMayBeAnswersThatCollidedSoItAsksAgain() {
    CanPort port =
        new ForwardingPort(bench.port) {
          @Override
          public List<String> notices() {
            return bench.frames().contains("7ED#3F4B03") ? List.of("Error frames.") : List.of();
          }
        };
    answers.put("7ED#3F4B04", List.of("7EC#00230301000000"));

    try (Session session =
        Session.open(
            port,
            "test",
            Baud.K125,
            62,
            Progress.NONE,
            (future, most) -> bench.bus.runUntil(future::isDone, most))) {
      assertThat(FaultedNodes.list(session)).containsExactly(GATEWAY);
    }
  }
}
