package org.dropline.devicenet;

import java.io.ByteArrayOutputStream;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** Joins the frames of one direction of an explicit connection into bodies. It sends nothing. */
public final class ExplicitAssembler {
  /** Far above any real message; it keeps a babbling node from filling the heap. */
  public static final int MAX_BODY_BYTES = 8192;

  /** What a frame did. */
  public enum Step {
    /** An acknowledgement, a runt or a fragment out of sequence: do not acknowledge it. */
    IGNORED,
    /** A fragment was kept, or repeats the one before. */
    PARTIAL,
    /** {@link #body} is a new, whole message. */
    COMPLETE,
    /** The message is abandoned. */
    TOO_LONG
  }

  private static final int WHOLE_MESSAGE_COUNT = 0x3F;

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private @Nullable CanFrame previous;
  private boolean open;

  public Step accept(CanFrame frame) {
    if (frame.length() < 2 || ExplicitHeader.isAck(frame)) {
      return Step.IGNORED;
    }
    if (!ExplicitHeader.isFragment(frame)) {
      reset();
      body.write(frame.data(), 1, frame.length() - 1);
      return Step.COMPLETE;
    }
    int type = ExplicitHeader.fragmentType(frame);
    int count = ExplicitHeader.fragmentCount(frame);
    if (type == ExplicitHeader.FIRST) {
      reset();
      return count == 0 || count == WHOLE_MESSAGE_COUNT ? keep(frame, count != 0) : Step.IGNORED;
    }
    if (previous != null && count == ExplicitHeader.fragmentCount(previous)) {
      return Step.PARTIAL;
    }
    if (previous == null || !open || count != (ExplicitHeader.fragmentCount(previous) + 1) % 64) {
      reset();
      return Step.IGNORED;
    }
    return keep(frame, type == ExplicitHeader.LAST);
  }

  private Step keep(CanFrame fragment, boolean last) {
    body.write(fragment.data(), 2, fragment.length() - 2);
    if (body.size() > MAX_BODY_BYTES) {
      reset();
      return Step.TOO_LONG;
    }
    previous = fragment;
    open = !last;
    return last ? Step.COMPLETE : Step.PARTIAL;
  }

  /** The message that was just completed, from its service byte on. */
  public byte[] body() {
    return body.toByteArray();
  }

  /** Forgets a half-received message. */
  public void reset() {
    body.reset();
    previous = null;
    open = false;
  }
}
