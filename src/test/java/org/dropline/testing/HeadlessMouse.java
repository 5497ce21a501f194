package org.dropline.testing;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Mends a fault of Monocle, the headless platform of the window tests. */
public final class HeadlessMouse {
  private HeadlessMouse() {}

  /**
   * After a drag that was no drag and drop, Monocle keeps its window, and the next drag and drop in
   * another window fails as it "leaves" that one.
   */
  public static void forgetDrag() throws ReflectiveOperationException {
    Class<?> type = Class.forName("com.sun.glass.ui.monocle.MouseInput");
    Method instance = type.getDeclaredMethod("getInstance");
    instance.setAccessible(true);
    Field view = type.getDeclaredField("dragView");
    view.setAccessible(true);
    view.set(instance.invoke(null), null);
  }
}
