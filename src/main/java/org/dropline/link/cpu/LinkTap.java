package org.dropline.link.cpu;

/** Sees the bytes of a link to a CPU, for a trace. */
public interface LinkTap {
  LinkTap NONE = new LinkTap() {};

  default void sent(byte[] bytes) {}

  default void received(byte[] bytes) {}
}
