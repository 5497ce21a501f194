package org.dropline.online.traffic;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.IoMessage;
import org.dropline.devicenet.decode.TrafficFigures;
import org.dropline.support.Numbers;

/** Traffic in the words that the commands and the window share. */
public final class TrafficText {
  /** In place of a time or a rate, where a capture has no times. */
  public static final String UNKNOWN = "?";

  private static final long MILLION = 1_000_000;

  private static final List<String> MACS =
      IntStream.rangeClosed(0, Identifiers.MAX_MAC).mapToObj(Numbers::twoDigits).toList();

  private TrafficText() {}

  /** Seconds with six decimals. */
  public static String seconds(long micros) {
    return appendSeconds(new StringBuilder(), micros).toString();
  }

  public static StringBuilder appendSeconds(StringBuilder text, long micros) {
    long size = Math.abs(micros);
    int point = text.append(micros < 0 ? "-" : "").append(size / MILLION).length();
    // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
    text.append((int) (MILLION + size % MILLION)).setCharAt(point, '.');
    return text;
  }

  /** "05", or "--" for an identifier with no MAC ID. */
  public static String mac(DecodedFrame frame) {
    return frame.mac() < 0 ? "--" : MACS.get(frame.mac());
  }

  /** The frame's meaning, then the values of the signals that it carries. */
  public static String meaning(DecodedFrame frame, SignalValues signals) {
    IoMessage io = frame.io();
    List<SignalValues.Reading> readings = io == null ? List.of() : signals.of(frame.mac(), io);
    return readings.isEmpty()
        ? frame.summary()
        : readings.stream()
            .map(it -> it.name() + " = " + it.value())
            .collect(Collectors.joining(", ", frame.summary() + "  [", "]"));
  }

  /** "1,200 frames in 3.0 s, 2 with a problem". */
  public static String totals(TrafficFigures figures) {
    return Numbers.count(figures.frames(), "frame")
        + (figures.timed() ? " in " + oneDecimal(figures.seconds()) + " s" : "")
        + (figures.problems() == 0
            ? ""
            : ", " + Numbers.grouped(figures.problems()) + " with a problem")
        + (figures.errorFrames() == 0
            ? ""
            : ", and " + Numbers.count(figures.errorFrames(), "error frame"));
  }

  /** A node's frames in a second, on average. */
  public static String rate(TrafficFigures figures, TrafficFigures.Node node) {
    return figures.timed() ? oneDecimal(figures.perSecond(node.frames())) : UNKNOWN;
  }

  public static String percent(double bitsPerSecond, Baud baud) {
    return oneDecimal(TrafficFigures.load(bitsPerSecond, baud)) + " %";
  }

  /** When a node last sent a frame of its own. */
  public static String lastHeard(TrafficFigures figures, TrafficFigures.Node node) {
    if (Double.isInfinite(node.quietSeconds())) {
      return "never";
    }
    if (!figures.timed()) {
      return UNKNOWN;
    }
    return node.quietSeconds() < 1 ? "now" : (long) node.quietSeconds() + " s ago";
  }

  public static String master(HeardScanList scanList) {
    return scanList.master().known() ? "Master at MAC ID " + scanList.master() : "Master unknown";
  }

  public static String oneDecimal(double number) {
    return String.format(Locale.ROOT, "%.1f", number);
  }
}
