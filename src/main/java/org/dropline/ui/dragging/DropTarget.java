package org.dropline.ui.dragging;

import java.util.OptionalInt;
import org.dropline.plc.Slot;

/** Where a drag may end. */
public sealed interface DropTarget {
  /** A module's network, at a MAC ID or at the next free one. */
  record Network(int module, OptionalInt mac) implements DropTarget {
    public Network(int module) {
      this(module, OptionalInt.empty());
    }
  }

  /** One slot. A slave dropped here goes to the network of the module in it. */
  record InSlot(Slot slot) implements DropTarget {}

  /** The first free slot of a rack. */
  record InRack(int rack) implements DropTarget {}
}
