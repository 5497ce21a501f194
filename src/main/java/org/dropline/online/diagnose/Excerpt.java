package org.dropline.online.diagnose;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.traffic.SignalValues;
import org.dropline.online.traffic.TrafficText;
import org.jspecify.annotations.Nullable;

/** Collects the frames around one moment, decoded. Times are microseconds since the start. */
public final class Excerpt {
  /** No frame further from the moment is shown. */
  static final long REACH = 30_000_000;

  /** A frame or a mark. {@code frame} and {@code mac} are empty for a mark. */
  public record Line(long at, String frame, String mac, String meaning, boolean problem) {}

  private record Kept(long at, @Nullable DecodedFrame frame, String mark) {}

  private final long moment;
  private final Set<Integer> macs;
  private final int each;
  private final TrafficDecoder decoder = new TrafficDecoder();
  private final Deque<Kept> kept = new ArrayDeque<>();
  private int after;

  /** So many frames on each side, from or to those nodes; of all nodes if there are none. */
  public Excerpt(long moment, Collection<Integer> macs, int each) {
    this.moment = moment;
    this.macs = Set.copyOf(macs);
    this.each = each;
  }

  long moment() {
    return moment;
  }

  /** Returns whether it wants more. */
  boolean add(long at, CaptureEvent event) {
    if (after >= each || at > moment + REACH) {
      return false;
    }
    if (event instanceof CapturedFrame captured) {
      DecodedFrame frame = decoder.decode(captured);
      if (at >= moment - REACH && concerns(frame)) {
        keep(new Kept(at, frame, ""));
      }
    } else {
      CaptureMark mark = (CaptureMark) event;
      decoder.mark(mark);
      if (at >= moment - REACH) {
        keep(new Kept(at, null, words(mark.kind())));
      }
    }
    return true;
  }

  /** A strobe command is to every node. */
  private boolean concerns(DecodedFrame frame) {
    return macs.isEmpty()
        || macs.contains(frame.mac())
        || macs.contains(frame.peer())
        || (frame.problem()
            && frame.frame().id() == Identifiers.group2(Identifiers.STROBE_COMMAND, frame.mac()));
  }

  private static String words(CaptureMark.Kind kind) {
    return switch (kind) {
      case ERROR_FRAME -> "Error frame";
      case FRAMES_LOST -> "The adapter lost frames here";
      case GAP -> "Nothing was recorded just before this";
    };
  }

  private void keep(Kept next) {
    kept.add(next);
    if (next.at >= moment) {
      after++;
    } else if (kept.size() > each) {
      kept.remove();
    }
  }

  List<Line> lines(Network network) {
    SignalValues signals = new SignalValues(network.module());
    return kept.stream()
        .map(
            it ->
                it.frame == null
                    ? new Line(it.at, "", "", it.mark, true)
                    : new Line(
                        it.at,
                        it.frame.frame().toString(),
                        TrafficText.mac(it.frame),
                        TrafficText.meaning(it.frame, signals),
                        it.frame.problem()))
        .toList();
  }
}
