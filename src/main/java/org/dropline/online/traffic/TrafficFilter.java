package org.dropline.online.traffic;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.dropline.devicenet.decode.DecodedFrame;

/** Which frames to show. An empty set, or empty words, lets every frame pass. */
public record TrafficFilter(
    Set<Integer> macs, Set<DecodedFrame.Kind> kinds, boolean problemsOnly, String words)
    implements Predicate<DecodedFrame> {
  public static final TrafficFilter ALL = new TrafficFilter(Set.of(), Set.of(), false, "");

  public TrafficFilter {
    macs = Set.copyOf(macs);
    kinds = Set.copyOf(kinds);
    words = words.strip().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean test(DecodedFrame frame) {
    return (macs.isEmpty() || macs.contains(frame.mac()) || macs.contains(frame.peer()))
        && (kinds.isEmpty() || kinds.contains(frame.kind()))
        && (!problemsOnly || frame.problem())
        && (words.isEmpty()
            || (frame.frame() + " " + frame.summary()).toLowerCase(Locale.ROOT).contains(words));
  }
}
