package org.dropline.ui.budget;

import org.dropline.check.Checked;
import org.dropline.cip.Direction;
import org.dropline.media.Figures;
import org.dropline.media.Timing;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;

/** One figure against its limit. {@code share} passes 1 when the limit is passed. */
public record Budget(String title, String figure, double share, String help) {
  /** How near the limit is. */
  public enum Level {
    AMPLE,
    NEAR,
    OVER
  }

  public Level level() {
    return share > 1 ? Level.OVER : share >= 0.9 ? Level.NEAR : Level.AMPLE;
  }

  public static Budget io(Checked checked, int index, Direction direction) {
    RackModule module = checked.project().module(index);
    long spanned = checked.map().spannedBytes(index, direction);
    return bytes(
        (direction == Direction.INPUT ? "Inputs" : "Outputs")
            + (spanned > module.bytes(direction) ? " (with gaps)" : ""),
        spanned,
        module.type().ioLimit(),
        "The "
            + direction.key()
            + " bytes of every connection on this network, as the master sees them"
            + (module.type().countsOwnAreas() ? ", and the module's own registers." : "."));
  }

  public static Budget configuration(Checked checked) {
    return bytes(
        "Configuration (estimate)",
        checked.configTotal(),
        checked.project().cpu().configBudget(),
        "The INIT files of all modules and the configuration reserve, compared with what the "
            + checked.project().cpu()
            + " can store. It is an estimate of what Machine Edition would store.");
  }

  /** The scan time, which is the network's one headline figure. The bar is the least bus load. */
  public static Budget scan(RackModule module) {
    Timing timing = Timing.of(module);
    double load = timing.timedLoad();
    return new Budget(
        "Scan time (minimum)",
        Figures.millis(timing.scanWireTimeUs()) + (load > 1 ? ", bus overloaded" : ""),
        load,
        "The time on the wire for one round of every connection at "
            + timing.baud()
            + ". The bar shows the bus load of the set intervals. "
            + timing.explainLoad());
  }

  public static Budget power(Project project, Rack rack) {
    int load = project.milliwatts(rack.number());
    int supply = rack.supply().milliwatts();
    return new Budget(
        "5 V load of DeviceNet modules",
        Figures.plain(load / 1000.0, 3)
            + " / "
            + supply / 1000
            + " W"
            + (load > supply ? ", overloaded" : ""),
        (double) load / supply,
        "What the DeviceNet modules take from this rack's supply. The CPU and other modules take"
            + " more, which Dropline does not know.");
  }

  private static Budget bytes(String title, long used, int limit, String help) {
    return new Budget(
        used > limit ? title + ", " + Numbers.grouped(used - limit) + " over" : title,
        Numbers.grouped(used) + " / " + Numbers.count(limit, "byte"),
        (double) used / limit,
        help);
  }
}
