package org.dropline.devicenet.decode;

import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.IoFragments;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/**
 * The frames of one I/O identifier, as a bystander hears them. Frames do not show whether their
 * connection fragments, so until its size is overheard both readings are kept and the better wins.
 */
final class IoStream {
  static final int UNKNOWN = -1;
  private static final int LARGEST_MESSAGE = 4096;
  private static final long LONGEST_PAUSE_MICROS = 50_000;
  private static final int WHOLE_MESSAGE = 0x3F;

  private final IoFragments fragments = new IoFragments(LARGEST_MESSAGE);
  private final MessageSeries asFrames = new MessageSeries();
  private final MessageSeries asFragments = new MessageSeries();
  private int statedSize = UNKNOWN;
  private long framesInMessages;
  private long emptyFrames;
  private int framesInLastMessage;
  private @Nullable CanFrame previous;
  private long previousAt;
  private boolean continued;

  /** The message that this frame completes, or null. */
  byte @Nullable [] accept(long micros, CanFrame frame) {
    if (micros - previousAt > LONGEST_PAUSE_MICROS) {
      interrupt();
    }
    continued = previous != null && follows(previous, frame);
    if (!continued && !fragmented()) {
      fragments.reset();
    }
    previous = frame;
    previousAt = micros;
    byte[] plain = frame.data();
    asFrames.add(micros, plain);
    byte[] joined = fragments.accept(frame);
    if (joined != null) {
      asFragments.add(micros, joined);
      if (IoFragments.needed(joined.length)) {
        framesInLastMessage = (joined.length + 6) / 7;
        framesInMessages += framesInLastMessage;
      } else if (joined.length == 0) {
        emptyFrames++;
      }
    }
    return fragmented() ? joined : plain;
  }

  private static boolean follows(CanFrame before, CanFrame frame) {
    if (before.length() < 8 || frame.length() < 2) {
      return false;
    }
    int type = frame.at(0) >> 6;
    return (before.at(0) == 0 || before.at(0) >> 6 == ExplicitHeader.MIDDLE)
        && (type == ExplicitHeader.MIDDLE || type == ExplicitHeader.LAST)
        && (frame.at(0) & 0x3F) == ((before.at(0) + 1) & 0x3F);
  }

  /** The other end spoke, so data that only looks like a run of fragments is none. */
  void interrupt() {
    if (!fragmented()) {
      previous = null;
    }
  }

  boolean fragmented() {
    if (statedSize != UNKNOWN) {
      return IoFragments.needed(statedSize);
    }
    long withData = asFrames.count() - emptyFrames;
    return framesInMessages > 0 && 2 * framesInMessages + framesInLastMessage >= withData;
  }

  /** Whether the last frame was the first, or the only one, of a message. */
  boolean began(CanFrame last) {
    return fragmented()
        ? last.length() == 0 || last.at(0) == 0 || last.at(0) == WHOLE_MESSAGE
        : !continued;
  }

  /** Whether the last frame was the fragment after the one before it. */
  boolean continued() {
    return continued;
  }

  void state(int size) {
    statedSize = size;
  }

  int statedSize() {
    return statedSize;
  }

  /** A stream with no history. A size that was stated for the new set-up stays. */
  IoStream afresh() {
    IoStream fresh = new IoStream();
    fresh.statedSize = statedSize;
    return fresh;
  }

  boolean carriesData() {
    return statedSize > 0 || messages().size() > 0;
  }

  boolean heard() {
    return asFrames.count() > 0;
  }

  MessageSeries messages() {
    return fragmented() ? asFragments : asFrames;
  }
}
