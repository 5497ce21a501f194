package org.dropline.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.devicenet.ExplicitAssembler.Step;
import org.dropline.link.can.CanFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.Numbers;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitFramingTest {
  private static List<Step> steps(ExplicitAssembler assembler, String... frames) {
    return Stream.of(frames).map(data -> assembler.accept(CanFrame.parse("413#" + data))).toList();
  }

  @Test
  void identifiersComeApartAsTheyWentTogether() {
    assertThat(
            List.of(Identifiers.group1(15, 5), Identifiers.group2(6, 5), Identifiers.group3(6, 62)))
        .containsExactly(0x3C5, 0x42E, 0x7BE);
    for (int id = 0; id < 0x7C0; id++) {
      int message = Identifiers.messageId(id);
      int mac = Identifiers.mac(id);
      assertThat(
              List.of(
                      Identifiers.group1(message, mac),
                      Identifiers.group2(message, mac),
                      Identifiers.group3(message, mac))
                  .get(Identifiers.group(id) - 1))
          .isEqualTo(id);
    }
  }

  @Test
  void bodyFormatsAreInTheOrderOfTheWire() {
    assertThat(BodyFormat.values())
        .extracting(format -> Numbers.hex(format.encode(ExplicitRequest.get(1, 1, 7))))
        .containsExactly(
            "0e010107", "0e01010007", "0e0100010007", "0e01000107", "0e03200124013007");
  }

  @Test
  void anyRequestThatFitsSurvivesAndNoGarbageThrows() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      byte[] data = new byte[random.nextInt(10)];
      random.nextBytes(data);
      ExplicitRequest request =
          new ExplicitRequest(random.nextInt(0x12), random.nextInt(600), random.nextInt(600), data);
      for (BodyFormat format : BodyFormat.values()) {
        assertThatCode(() -> format.decode(data)).doesNotThrowAnyException();
        if (format.fits(request)) {
          assertThat(format.decode(format.encode(request))).contains(request);
        }
      }
    }
  }

  @Test
  void aRepeatedFragmentIsKeptOnceAndASkippedOneDropsTheMessage() {
    ExplicitAssembler assembler = new ExplicitAssembler();
    assertThat(steps(assembler, "80008E01", "804102", "804102", "808203"))
        .containsExactly(Step.PARTIAL, Step.PARTIAL, Step.PARTIAL, Step.COMPLETE);
    assertThat(assembler.body()).containsExactly(0x8E, 1, 2, 3);
    assertThat(steps(assembler, "808203", "80008E01", "804202", "808303"))
        .containsExactly(Step.PARTIAL, Step.PARTIAL, Step.IGNORED, Step.IGNORED);
    assertThat(steps(assembler, "803F8E09", "80", ""))
        .containsExactly(Step.COMPLETE, Step.IGNORED, Step.IGNORED);
  }

  @Test
  void anEndlessMessageIsAbandoned() {
    String[] frames =
        IntStream.range(0, 1400)
            .mapToObj(at -> String.format("80%02X010203040506", at == 0 ? 0 : 0x40 + at % 64))
            .toArray(String[]::new);
    assertThat(steps(new ExplicitAssembler(), frames))
        .containsOnlyOnce(Step.TOO_LONG)
        .endsWith(Step.IGNORED);
  }

  @Test
  void aFragmentIsSentTwiceAndThenGivenUp() {
    SimulatedBus bus = SimulatedBus.virtual();
    List<String> sent = new ArrayList<>();
    List<ExplicitChannel.Outcome> outcomes = new ArrayList<>();
    bus.tap(frame -> sent.add(frame.toString()));
    ExplicitChannel channel = new ExplicitChannel(bus.port(), 0x42C, 62);
    channel.send(0, new byte[8], outcomes::add);
    bus.advance(Duration.ofSeconds(5));
    assertThat(sent).containsExactly("42C#BE00000000000000", "42C#BE00000000000000");
    channel.send(0, new byte[8], outcomes::add);
    channel.receive(CanFrame.parse("42B#BEC001"));
    assertThat(outcomes)
        .containsExactly(
            ExplicitChannel.Outcome.NOT_ACKNOWLEDGED, ExplicitChannel.Outcome.TOO_LONG);
  }

  @Test
  void anAcknowledgementAndAFragmentAfterTheLastAreNoPartOfAMessage() {
    assertThat(steps(new ExplicitAssembler(), "80008E01", "80C000", "808102", "804203"))
        .containsExactly(Step.PARTIAL, Step.IGNORED, Step.COMPLETE, Step.IGNORED);
    assertThat(steps(new ExplicitAssembler(), "80018E01"))
        .as("a first one must be number 0")
        .containsExactly(Step.IGNORED);
    assertThat(ExplicitHeader.isFragment(CanFrame.parse("413#80"))).isFalse();
  }

  @Test
  void theSenderOfAnEndlessMessageIsToldThatItIsTooLong() {
    SimulatedBus bus = SimulatedBus.virtual();
    Probe sender = new Probe(bus);
    ExplicitChannel channel = new ExplicitChannel(bus.port(), 0x42B, 62);

    for (int at = 0; at < 1400; at++) {
      channel.receive(
          CanFrame.parse("42C#BE%02X010203040506".formatted(at == 0 ? 0 : 0x40 + at % 64)));
    }

    assertThat(sender.listen(1)).hasSize(1366).endsWith("42B#BED400", "42B#BED501");
  }

  @Test
  void aRequestIsNeverCutToFitABodyFormat() {
    assertThatThrownBy(() -> BodyFormat.CLASS_8_INSTANCE_8.encode(ExplicitRequest.get(1, 257, 1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(BodyFormat.PATH.decode(Numbers.parseHex("0e 04 2001 2401 310101 00"))).isEmpty();
    assertThat(BodyFormat.ofCode(-1)).isEmpty();
  }

  @Test
  void negativeNumbersAreRefusedAndNotSentAsLargeOnes() {
    assertThatThrownBy(() -> Identifiers.requireMac(-1)).hasMessageContaining("not a MAC ID");
    assertThatThrownBy(() -> ExplicitRequest.get(1, -1, 1)).hasMessageContaining("out of range");
    assertThatThrownBy(() -> new FaultedNode(-1, 1)).hasMessageContaining("not a vendor ID");
    assertThatThrownBy(() -> new FaultedNode(1, -1)).hasMessageContaining("not a serial number");
    assertThatThrownBy(() -> Allocation.instance(ConnectionType.DISABLED))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void requestsDifferInEachOfTheirParts() {
    ExplicitRequest request = ExplicitRequest.get(1, 2, 3);

    assertThat(
            List.<Object>of(
                new ExplicitRequest(Services.SET, 1, 2, new byte[] {3}),
                ExplicitRequest.get(9, 2, 3),
                ExplicitRequest.get(1, 9, 3),
                ExplicitRequest.get(1, 2, 9),
                request.toString()))
        .noneMatch(request::equals);
  }

  /** A fragment, the identifier of a connection, and an instance that no node has. */
  @ParameterizedTest
  @ValueSource(strings = {"745#85CD010003003412", "705#05CD010003003412", "745#05CD020003003412"})
  void aFrameThatOnlyLooksLikeAHeartbeatIsNone(String frame) {
    assertThat(Heartbeat.parse(CanFrame.parse(frame))).isEmpty();
  }
}
