package org.dropline.devicenet.client;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.Services;
import org.dropline.link.can.CanPort;

/** One request on its way: it is sent once for each wait, until the answer comes. */
final class Exchange {
  final CompletableFuture<ExplicitReply> reply = new CompletableFuture<>();
  private final CanPort port;
  private final int service;
  private final List<Duration> waits;
  private final Consumer<Exchange> send;
  private final Supplier<String> silence;
  private CanPort.Handle timer = () -> {};
  private int sent;
  private boolean repeats = true;

  /** {@code send} calls {@link #startWaiting} once the request has left. */
  Exchange(
      CanPort port,
      int service,
      List<Duration> waits,
      Consumer<Exchange> send,
      Supplier<String> silence) {
    this.port = port;
    this.service = service;
    this.waits = waits;
    this.send = send;
    this.silence = silence;
  }

  void send() {
    sent++;
    send.accept(this);
  }

  /** Starts the wait, or starts it afresh. */
  void startWaiting() {
    waitFor(waits.get(sent - 1));
  }

  /** An Open or Allocate is not sent again, but its answer is still taken for a while. */
  void stopAsking(Duration grace) {
    if (service == Services.OPEN) {
      repeats = false;
      waitFor(grace);
    }
  }

  private void waitFor(Duration wait) {
    timer.cancel();
    timer = port.after(wait, this::timedOut);
  }

  private void timedOut() {
    if (repeats && sent < waits.size()) {
      send();
    } else {
      fail(new NoAnswerException(silence.get()));
    }
  }

  /** True when a second answer may still be on its way. */
  boolean wasRepeated() {
    return sent > 1;
  }

  /** False when the body is no answer to this request. */
  boolean offer(byte[] body) {
    ExplicitReply answer = ExplicitReply.parse(service, body).orElse(null);
    if (answer != null) {
      timer.cancel();
      reply.complete(answer);
    }
    return answer != null;
  }

  void fail(RuntimeException cause) {
    timer.cancel();
    reply.completeExceptionally(cause);
  }
}
