package org.dropline.ui.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dropline.ui.help.HelpFeature;
import org.dropline.ui.workbench.Feature;

/** The features of the window, in the order of their tabs and menu groups. */
public final class Features {
  private static final List<String> PANES =
      List.of(
          "network.Network",
          "rack.Rack",
          "memory.Memory",
          "scanlist.ScanList",
          "toolchest.Toolchest",
          "parameters.Parameters",
          "transfer.Transfer",
          "cable.Cable",
          "report.Report",
          "online.Online",
          "traffic.Traffic",
          "softmodule.SoftModule",
          "ladder.Ladder",
          "plant.Plant");

  private Features() {}

  public static List<Feature> all() {
    List<Feature> features = new ArrayList<>();
    PANES.forEach(pane -> find(pane).ifPresent(features::add));
    features.add(new HelpFeature());
    return features;
  }

  private static Optional<Feature> find(String pane) {
    try {
      Class<?> type = Class.forName("org.dropline.ui." + pane + "Feature");
      return Optional.of(type.asSubclass(Feature.class).getConstructor().newInstance());
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(pane, e);
    }
  }
}
