package org.dropline.online.links;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.link.can.LinkPort;
import org.dropline.support.Progress;

/** Finds a bus's baud rate by listening at each rate in turn. It sends nothing. */
final class BaudSearch {
  /** With the changes of rate, a silent bus costs less than a second. */
  private static final Duration EXPECTED_RATE = Duration.ofMillis(220);

  private static final Duration OTHER_RATE = Duration.ofMillis(200);

  /** Error frames show that the bus is not silent, so it is worth a longer wait. */
  private static final Duration AFTER_ERRORS = Duration.ofMillis(1200);

  private final Consumer<Baud> listenAt;
  private final LinkPort port;
  private final Progress progress;
  private Baud current;
  private boolean errorsSeen;
  private boolean errorsAtExpected;

  /** The port is listening at {@code current}. */
  BaudSearch(Consumer<Baud> listenAt, LinkPort port, Baud current, Progress progress) {
    this.listenAt = listenAt;
    this.port = port;
    this.current = current;
    this.progress = progress;
  }

  /** Empty when no frame came at any rate. The port then listens at the last rate tried. */
  Optional<Baud> find(Baud expected) {
    List<Baud> rates =
        Stream.of(Baud.values()).sorted(Comparator.comparing(rate -> rate != expected)).toList();
    Optional<Baud> heard = pass(rates, EXPECTED_RATE, OTHER_RATE);
    return heard.isEmpty() && errorsSeen ? pass(rates, AFTER_ERRORS, AFTER_ERRORS) : heard;
  }

  private Optional<Baud> pass(List<Baud> rates, Duration first, Duration others) {
    for (Baud rate : rates) {
      progress.throwIfCancelled();
      if (rate != current) {
        listenAt.accept(rate);
        current = rate;
      }
      boolean expected = rate == rates.get(0);
      if (port.awaitFrame(expected ? first : others)) {
        return Optional.of(rate);
      }
      errorsSeen |= port.errorFrames() > 0;
      errorsAtExpected = expected ? port.errorFrames() > 0 : errorsAtExpected;
    }
    return Optional.empty();
  }

  /** After a search that found nothing: whether the expected rate gave errors to the end. */
  boolean onlyErrors() {
    return errorsAtExpected;
  }
}
