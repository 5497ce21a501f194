package org.dropline.link.can;

/** What an adapter reports besides frames. None of it ends the link. */
public enum BusTrouble {
  /** One error frame on the wire. SLCAN and USB-CAN-A adapters do not report these. */
  ERROR_FRAME,
  /** The adapter's status shows errors. It is asked at intervals, so this is no count of them. */
  ERROR_STATE,
  /** Frames were on the wire that did not reach Dropline, so a gap here proves nothing. */
  LOST_FRAMES
}
