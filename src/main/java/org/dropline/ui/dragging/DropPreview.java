package org.dropline.ui.dragging;

import java.util.List;

/**
 * What a drop would do. {@code text} says it, or says why it cannot be done; {@code macs} are the
 * MAC IDs that the slaves would take.
 */
public record DropPreview(boolean allowed, String text, List<Integer> macs) {}
