package org.dropline.project;

import org.jspecify.annotations.Nullable;

/**
 * Names a module or one of its slaves by list position, which survives a change of MAC ID or slot
 * and tells duplicates apart. {@code slave} is -1 for the module itself.
 */
public record NodeRef(int module, int slave) {
  public static NodeRef ofModule(int module) {
    return new NodeRef(module, -1);
  }

  public boolean isModule() {
    return slave < 0;
  }

  // Written out, since a record's own two methods are slow in a short run, and these run often.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeRef node && module == node.module && slave == node.slave;
  }

  @Override
  public int hashCode() {
    return 31 * module + slave;
  }
}
