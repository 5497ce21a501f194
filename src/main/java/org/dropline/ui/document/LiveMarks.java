package org.dropline.ui.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What is known of nodes on the live network. Online features set marks; pictures show them. */
public final class LiveMarks extends Changes {
  /** How a mark is coloured. Its text carries the meaning. */
  public enum Tone {
    GOOD,
    NEUTRAL,
    WARNING,
    BAD
  }

  /** {@code text} is a word or two, such as "Missing"; {@code detail} is for its tooltip. */
  public record Mark(Tone tone, String text, String detail) {}

  /** A piece of trunk, in metres from its start. */
  public record Stretch(double fromMeters, double toMeters) {}

  private record Layer(int module, Map<Integer, Mark> byMac) {}

  private final Map<String, Layer> layers = new LinkedHashMap<>();

  private Map<Integer, List<Stretch>> suspects = Map.of();

  /** Replaces the places where a diagnosis expects a fault of the cable. */
  public void suspect(int module, List<Stretch> stretches) {
    Map<Integer, List<Stretch>> next =
        stretches.isEmpty() ? Map.of() : Map.of(module, List.copyOf(stretches));
    if (!next.equals(suspects)) {
      suspects = next;
      fire();
    }
  }

  public List<Stretch> suspects(int module) {
    return suspects.getOrDefault(module, List.of());
  }

  /**
   * Replaces the marks of one source, such as "compare", by MAC ID. A MAC ID that the project lacks
   * is a node that only the live network has. The source that was set last lies on top.
   */
  public void set(String source, int module, Map<Integer, Mark> byMac) {
    Layer layer = new Layer(module, Map.copyOf(byMac));
    if (!layer.equals(layers.get(source))) {
      layers.remove(source);
      layers.put(source, layer);
      fire();
    }
  }

  public void clear(String source) {
    if (layers.remove(source) != null) {
      fire();
    }
  }

  /** The marks of a module's network, by MAC ID. */
  public Map<Integer, Mark> of(int module) {
    Map<Integer, Mark> marks = new TreeMap<>();
    layers.values().stream()
        .filter(layer -> layer.module() == module)
        .forEach(layer -> marks.putAll(layer.byMac()));
    return marks;
  }

  public void clearAll() {
    layers.clear();
    suspects = Map.of();
    fire();
  }
}
