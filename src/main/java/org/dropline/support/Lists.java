package org.dropline.support;

import java.util.ArrayList;
import java.util.List;

/** Edited copies of immutable lists. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> plus(List<T> list, T item) {
    List<T> copy = new ArrayList<>(list);
    copy.add(item);
    return List.copyOf(copy);
  }

  public static <T> List<T> with(List<T> list, int index, T item) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, item);
    return List.copyOf(copy);
  }

  public static <T> List<T> without(List<T> list, int index) {
    List<T> copy = new ArrayList<>(list);
    copy.remove(index);
    return List.copyOf(copy);
  }
}
