package org.dropline.project;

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
}
