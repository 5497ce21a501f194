package org.dropline.devicenet.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client at MAC ID 62 against a node at 5 whose wrong answers are written frame by frame. */
class ExplicitClientTest {
  private static final String OPEN = "7BE#054B0234";
  private static final String OPEN_IN_GROUP_1 = "7BE#054B020B";
  private static final String ALLOCATE = "42E#3E4B0301013E";
  private static final String RELEASE = "42E#3E4C030101";

  private final SimulatedBus bus = SimulatedBus.virtual(Baud.K125);
  private final CanPort node = bus.port();
  private final ExplicitClient client = new ExplicitClient(bus.port(), 62);
  private final Map<String, String> answers = new HashMap<>();
  private final List<String> sent = new ArrayList<>();

  ExplicitClientTest() {
    node.onFrame(
        frame -> {
          sent.add(frame.toString());
          if (answers.containsKey(frame.toString())) {
            node.send(CanFrame.parse(answers.get(frame.toString())));
          }
        });
  }

  private <T> T await(CompletableFuture<T> work) {
    assertThat(bus.runUntil(work::isDone, Duration.ofSeconds(20))).isTrue();
    bus.advance(Duration.ofMillis(10));
    return work.join();
  }

  private void say(String frame) {
    node.send(CanFrame.parse(frame));
    bus.advance(Duration.ofMillis(10));
  }

  @Test
  void aNodeThatRefusesGroup3IsAskedInGroup1() {
    answers.put(OPEN, "745#3E940201");
    answers.put(OPEN_IN_GROUP_1, "745#3ECB000A0700");
    answers.put("2FE#050E010101", "285#3E8E2F00");
    assertThat(await(await(client.connect(5)).request(ExplicitRequest.get(1, 1, 1))).data())
        .containsExactly(0x2F, 0);
  }

  @Test
  void aNodeThatRefusesBothGetsNoAllocate() {
    answers.put(OPEN, "745#3E940201");
    answers.put(OPEN_IN_GROUP_1, "745#3E940201");
    assertThatThrownBy(() -> await(client.connect(5)))
        .hasMessageContaining("Node 05 gives no connection");
    assertThat(sent).containsExactly(OPEN, OPEN_IN_GROUP_1);
  }

  /** An unknown body format, and a message ID that belongs to the UCMM itself. */
  @ParameterizedTest
  @ValueSource(strings = {"745#3ECB09030700", "745#3ECB00060700"})
  void aConnectionThatCannotBeUsedIsClosedAgain(String answer) {
    answers.put(OPEN, answer);
    assertThatThrownBy(() -> await(client.connect(5))).hasMessageContaining("is not valid");
    assertThat(sent).containsExactly(OPEN, "7BE#054C0700");
  }

  @Test
  void anAnswerThatNamesNoConnectionClosesNone() {
    answers.put(OPEN, "745#3ECB00");
    assertThatThrownBy(() -> await(client.connect(5))).hasMessageContaining("is not valid");
    assertThat(sent).containsExactly(OPEN);
  }

  @Test
  void aSlaveWithAnUnknownBodyFormatIsReleased() {
    answers.put(ALLOCATE, "42B#3ECB09");
    answers.put(RELEASE, "42B#3ECC");
    assertThatThrownBy(() -> await(client.connect(5))).hasMessageContaining("unknown body format");
    assertThat(sent).endsWith(ALLOCATE, RELEASE);
  }

  @Test
  void aSlaveThatAlwaysSaysAlreadyAllocatedIsReleasedOnlyOnce() {
    answers.put(ALLOCATE, "42B#3E940B02");
    answers.put(RELEASE, "42B#3ECC");
    assertThatThrownBy(() -> await(client.connect(5))).hasMessageContaining("gives no connection");
    assertThat(sent).containsOnlyOnce(RELEASE);
  }

  @Test
  void whatASlowNodeGrantsTooLateIsGivenBack() {
    assertThatThrownBy(() -> await(client.connect(5))).hasCauseInstanceOf(NoAnswerException.class);
    sent.clear();
    say("745#3ECB00030700");
    say("42B#3ECB00");
    assertThat(sent).containsExactly("7BE#054C0700", RELEASE);
  }

  @Test
  void aRepeatedAnswerDoesNotCloseTheConnectionThatIsInUse() {
    answers.put(OPEN, "745#3ECB00030700");
    ExplicitConnection connection = await(client.connect(5));
    say("745#3ECB00030700");
    assertThat(sent).containsExactly(OPEN);
    assertThat(connection.isOpen()).isTrue();
  }

  @Test
  void aConnectionThatIsGrantedWhileTheClientClosesIsClosedToo() {
    CompletableFuture<ExplicitConnection> connecting = client.connect(5);
    bus.advance(Duration.ofMillis(10));
    CompletableFuture<Boolean> closed = client.close();
    say("745#3ECB00030700");
    await(closed);
    assertThat(connecting).isCompletedExceptionally();
    assertThat(sent).startsWith(OPEN, "7BE#054C0700").doesNotContain(ALLOCATE);
  }

  @Test
  void aClientThatLostItsAddressSendsNothing() {
    client.abandon(new LinkException("lost"));
    assertThatThrownBy(() -> await(client.connect(5))).hasMessageContaining("lost");
    assertThatThrownBy(() -> await(client.allocate(5, Allocation.EXPLICIT)))
        .hasMessageContaining("lost");
    assertThat(sent).isEmpty();
  }

  @Test
  void aLongRequestThatIsRefusedOrNotAcknowledgedGoesNoFurther() {
    answers.put(ALLOCATE, "42B#3ECB00");
    ExplicitConnection connection = await(client.connect(5));
    ExplicitRequest write = ExplicitRequest.set(0x70, 1, 1, new byte[8]);
    answers.put("42C#BE00107001010000", "42B#BEC001");
    assertThatThrownBy(() -> await(connection.request(write))).hasMessageContaining("too long");
    answers.clear();
    assertThatThrownBy(() -> await(connection.request(write)))
        .hasMessageContaining("in the middle of a request");
    assertThat(sent)
        .filteredOn(frame -> frame.startsWith("42C"))
        .allMatch(frame -> frame.startsWith("00", 6));
  }

  @Test
  void aSecondConnectionToANodeEndsTheFirst() {
    answers.put(OPEN, "745#3ECB00030700");
    ExplicitConnection first = await(client.connect(5));

    assertThat(await(client.connect(5)).isOpen()).isTrue();
    assertThat(first.isOpen()).isFalse();
  }

  @Test
  void anAllocateThatTheUnconnectedPortCannotCarryGoesOverTheConnection() {
    answers.put(ALLOCATE, "42B#3ECB00");
    ExplicitConnection connection = await(client.connect(5));
    answers.put("42C#3E4B0302023E", "42B#3E9416FF");
    answers.put("42C#3E4B0301023E00", "42B#3E9415FF");

    for (ExplicitRequest odd :
        List.of(
            new ExplicitRequest(Services.ALLOCATE, 3, 2, new byte[] {2, 62}),
            new ExplicitRequest(Services.ALLOCATE, 3, 1, new byte[] {2, 62, 0}))) {
      assertThat(await(connection.request(odd)).ok()).isFalse();
    }
    answers.put(RELEASE, "42B#3ECC");

    assertThat(await(connection.close())).isTrue();
    assertThat(sent)
        .filteredOn(frame -> frame.startsWith("42E"))
        .containsExactly(ALLOCATE, RELEASE);
  }

  @Test
  void aReplyThatNeverEndsDoesNotHoldTheRequestForEver() {
    answers.put(ALLOCATE, "42B#3ECB00");
    ExplicitConnection connection = await(client.connect(5));
    CompletableFuture<ExplicitReply> reply =
        connection.request(ExplicitRequest.set(9, 1, 1, new byte[1]));

    for (int at = 0; at < 2000; at++) {
      say("42B#BE%02X010203040506".formatted(at == 0 ? 0 : 0x40 + at % 64));
    }

    assertThat(reply).isCompletedExceptionally();
  }
}
