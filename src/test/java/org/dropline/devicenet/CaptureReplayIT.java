package org.dropline.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.console.ExplicitConsole;
import org.dropline.testing.Outside;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plays the device's half of real captures, and expects the client's half byte for byte. */
class CaptureReplayIT {
  private final SimulatedBus bus = SimulatedBus.virtual(Baud.K125);
  private final ExplicitClient client = new ExplicitClient(bus.port(), 0);
  private final List<CanFrame> expected = new ArrayList<>();
  private final List<CanFrame> seen = new ArrayList<>();

  private static List<CanFrame> capture(String name) throws IOException {
    return Files.readAllLines(Outside.shared("captures/" + name + ".log")).stream()
        .map(line -> CanFrame.parse(line.substring(line.lastIndexOf(' ') + 1)))
        .toList();
  }

  /** The device answers only while everything so far has matched. */
  private void play(List<CanFrame> frames, Integer... deviceIds) {
    expected.addAll(frames);
    CanPort device = bus.port();
    bus.tap(
        frame -> {
          seen.add(frame);
          int next = seen.size();
          if (next < expected.size()
              && seen.equals(expected.subList(0, next))
              && List.of(deviceIds).contains(expected.get(next).id())) {
            device.after(Duration.ofMillis(1), () -> device.send(expected.get(next)));
          }
        });
  }

  private <T> T await(CompletableFuture<T> future) {
    bus.runUntil(future::isDone, Duration.ofSeconds(10));
    return future.orTimeout(0, TimeUnit.SECONDS).join();
  }

  private String ask(ExplicitConnection connection, ExplicitRequest request) {
    return ExplicitConsole.reading(await(connection.request(request)));
  }

  private List<String> visit(ExplicitRequest... requests) {
    ExplicitConnection connection = await(client.allocate(2, Allocation.EXPLICIT));
    List<String> answers = Stream.of(requests).map(request -> ask(connection, request)).toList();
    assertThat(await(connection.close())).isTrue();
    return answers;
  }

  @AfterEach
  void everyFrameMatched() {
    bus.advance(Duration.ofSeconds(5));
    assertThat(seen).isNotEmpty().isEqualTo(expected);
  }

  @Test
  void omronExchanges() throws IOException {
    play(capture("omron-exchanges"), 0x413);
    ExplicitRequest name = ExplicitRequest.get(1, 1, 7);
    ExplicitRequest rate = ExplicitRequest.get(5, 1, 9);
    assertThat(visit(ExplicitRequest.get(1, 1, 3))).containsExactly("6c 05 = 1388");
    assertThat(visit(name).get(0)).endsWith("\"GRT1-DRT\"");
    assertThat(visit(rate, ExplicitRequest.set(5, 1, 9, LittleEndian.bytes(130, 2)), rate))
        .containsExactly("c4 09 = 2500", "82 00 = 130", "82 00 = 130");
    visit();
    ExplicitConnection last = await(client.allocate(2, Allocation.EXPLICIT));
    ask(last, name);
    assertThat(ask(last, new ExplicitRequest(Services.RESET, 1, 1, new byte[0]))).isEqualTo("done");
  }

  @Test
  void omronSerialNumberAndFragmentedName() throws IOException {
    play(
        Stream.concat(capture("omron-serial").stream(), capture("omron-name-fragmented").stream())
            .toList(),
        0x413);
    ExplicitConnection connection = await(client.allocate(2, Allocation.EXPLICIT));
    assertThat(ask(connection, ExplicitRequest.get(1, 1, 6))).endsWith("= " + 0x00512532);
    assertThat(ask(connection, ExplicitRequest.get(1, 1, 7))).endsWith("\"GRT1-DRT\"");
  }

  @Test
  void omronPowerUpAndReset() throws IOException {
    List<CanFrame> frames = capture("omron-powerup-reset");
    play(frames.subList(1, frames.size()), 0x413);
    MacClaim claim = MacClaim.start(bus.port(), 2, 47, 0x00512532, () -> {}, other -> {});
    bus.runUntil(claim::online, Duration.ofSeconds(3));
    ExplicitConnection connection = await(client.allocate(2, 0x11));
    ask(connection, ExplicitRequest.set(5, 1, 9, new byte[2]));
    assertThat(ask(connection, ExplicitRequest.get(1, 1, 1))).endsWith("= 47");
    ask(connection, new ExplicitRequest(Services.RESET, 1, 1, new byte[0]));
  }

  @Test
  void iaiThroughTheUcmmIn16By16() throws IOException {
    // The capture starts after the Open, so this pair is ours, made to fit what follows.
    Stream<CanFrame> open = Stream.of("780#3F4B0234", "77F#00CB02040A00").map(CanFrame::parse);
    play(Stream.concat(open, capture("iai-ucmm-16-16").stream()).toList(), 0x73F, 0x77F);
    ExplicitConnection connection = await(client.connect(63));
    assertThat(await(connection.allocate(2)).ok()).isTrue();
    assertThat(
            Stream.of(
                    ExplicitRequest.get(1, 1, 1),
                    ExplicitRequest.get(1, 1, 2),
                    ExplicitRequest.get(1, 1, 3),
                    ExplicitRequest.set(5, 2, 9, LittleEndian.bytes(75, 2)),
                    ExplicitRequest.get(5, 2, 7),
                    ExplicitRequest.get(5, 2, 8))
                .map(request -> ask(connection, request).replaceAll(".*= ", "")))
        .containsExactly("699", "0", "106", "76", "32", "32");
    assertThat(await(connection.closeKeepingIo())).isTrue();
  }
}
