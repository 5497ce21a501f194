package org.dropline.online.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.junit.jupiter.api.Test;

class FrameRingTest {
  @Test
  void itGivesBackExactlyTheNewestEventsOfAnyStretchOfTime() {
    Random random = new Random(1);
    FrameRing ring = new FrameRing(100);
    List<CaptureEvent> all = new ArrayList<>();
    long now = 0;
    for (int count = 1; count <= 1000; count++) {
      now += random.nextInt(3);
      byte[] data = new byte[random.nextInt(9)];
      random.nextBytes(data);
      CaptureMark.Kind[] kinds = CaptureMark.Kind.values();
      all.add(
          random.nextInt(10) == 0
              ? new CaptureMark(now, kinds[random.nextInt(kinds.length)])
              : new CapturedFrame(now, new CanFrame(random.nextInt(0x800), data)));
      ring.add(all.get(count - 1));
      long from = now - random.nextInt(150);
      long to = from + random.nextInt(100);
      List<CaptureEvent> replayed = new ArrayList<>();
      ring.copy(from, to).replay(from, to, replayed::add);
      Predicate<CaptureEvent> wanted = event -> event.micros() >= from && event.micros() <= to;
      assertThat(replayed)
          .isEqualTo(all.stream().skip(Math.max(0, count - 100)).filter(wanted).toList());
      if (ring.holds(from)) {
        assertThat(replayed).isEqualTo(all.stream().filter(wanted).toList());
      }
    }
  }
}
