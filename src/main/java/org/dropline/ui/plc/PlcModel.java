package org.dropline.ui.plc;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.module.memory.Point;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.SlaveState;
import org.dropline.plc.Slot;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.watch.Caption;
import org.dropline.ui.watch.Trend;
import org.dropline.ui.watch.WatchTable;
import org.dropline.ui.workbench.PlcLink;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Follows the window's PLC link ten times a second: for the tab, its trend and the marks. */
final class PlcModel implements WatchTable.Source<PlcModel.Row> {
  /** A line of the watch table. */
  sealed interface Row {}

  /** An input or output of the module in that slot. */
  record Io(Slot module, Point point) implements Row {}

  /** A reference that the user asked for. */
  record Asked(CpuAddress address) implements Row {}

  private static final int MAX_ASKED = 512;

  private final Workbench workbench;
  private final PlcLink link;
  private final PlcMarks marks;
  private final LongProperty ticks = new SimpleLongProperty();
  private final Timeline ticker =
      new Timeline(new KeyFrame(Duration.millis(Trend.TICK_MS), event -> tick()));
  private final Trend<Row> trend = new Trend<>();
  private final Set<CpuAddress> asked = new LinkedHashSet<>();
  private @Nullable List<Row> rows;
  private boolean watching;

  PlcModel(Workbench workbench) {
    this.workbench = workbench;
    link = workbench.plc();
    marks = new PlcMarks(workbench);
    ticker.setCycleCount(Animation.INDEFINITE);
    link.onChange(this::linkChanged);
    workbench.document().onChange(() -> rows = null);
    workbench
        .document()
        .onReplaced(
            () -> {
              asked.clear();
              trend.follow(null);
              request();
            });
  }

  ObservableValue<Number> ticks() {
    return ticks;
  }

  Trend<Row> trend() {
    return trend;
  }

  /** A few words for the status bar. */
  String state() {
    return link.view()
        .map(
            view -> {
              if (link.stale()) {
                return view.problem().isEmpty() ? "No answer" : "Link lost";
              }
              long offline =
                  view.sample().modules().stream()
                      .mapToLong(module -> module.count(SlaveState.Presence.OFFLINE))
                      .sum();
              return view.sample().status().state()
                  + (offline == 0 ? "" : "; " + Numbers.count(offline, "slave") + " offline");
            })
        .orElse("");
  }

  /** I/O is read only while somebody looks, since over SNP it slows the slaves' status. */
  void setWatching(boolean now) {
    if (watching != now) {
      watching = now;
      request();
    }
  }

  /** Adds so many references to the watch table, and returns the first. */
  Row ask(CpuAddress first, int count) {
    first.requireRoom(count);
    if (asked.size() + count > MAX_ASKED) {
      throw new BadInputException(
          "The table takes " + MAX_ASKED + " references of your own. Remove some, or add fewer.");
    }
    IntStream.range(0, count).mapToObj(first::plus).forEach(asked::add);
    request();
    return new Asked(first);
  }

  void removeAsked() {
    asked.clear();
    trend.follow(trend.row().filter(Io.class::isInstance).orElse(null));
    request();
  }

  boolean anyAsked() {
    return !asked.isEmpty();
  }

  private void request() {
    rows = null;
    link.watch(watching, watching ? List.copyOf(asked) : List.of());
  }

  private void linkChanged() {
    if (link.view().isEmpty()) {
      ticker.stop();
      tick();
    } else if (ticker.getStatus() != Animation.Status.RUNNING) {
      ticker.play();
      tick();
    }
  }

  private void tick() {
    trend.sample(row -> link.stale() ? OptionalLong.empty() : value(row));
    marks.refresh();
    ticks.set(ticks.get() + 1);
  }

  @Override
  public List<Row> rows() {
    if (rows == null) {
      List<Row> all = new ArrayList<>();
      asked.forEach(address -> all.add(new Asked(address)));
      for (RackModule module : workbench.project().modules()) {
        Point.of(module).forEach(point -> all.add(new Io(module.slot(), point)));
      }
      rows = all;
    }
    return rows;
  }

  @Override
  public Caption caption(Row row) {
    if (row instanceof Io io) {
      Caption caption = Caption.of(io.point);
      return workbench.project().modules().size() == 1
          ? caption
          : new Caption(
              caption.node() + " (slot " + io.module + ")",
              caption.place(),
              caption.name(),
              caption.bits(),
              caption.kind());
    }
    CpuAddress address = ((Asked) row).address;
    return new Caption(
        "PLC", address.toString(), "", address.segment().unitBits(), Caption.Kind.OTHER);
  }

  @Override
  public OptionalLong value(Row row) {
    return link.view()
        .map(view -> view.sample().image())
        .map(image -> row instanceof Io io ? image.get(io.point) : image.get(((Asked) row).address))
        .orElse(OptionalLong.empty());
  }

  @Override
  public String doubt(Row row) {
    if (link.stale()) {
      return "out of date";
    }
    return row instanceof Io io && link.view().filter(view -> !live(view.sample(), io)).isPresent()
        ? "not live"
        : "";
  }

  /** The PLC keeps showing the last inputs of a slave that is offline, and all of them in Stop. */
  private static boolean live(PlcSample sample, Io io) {
    return io.point.output()
        || (sample.status().state().scansIo()
            && sample.slaves().stream()
                .noneMatch(
                    slave ->
                        slave.module().equals(io.module)
                            && slave.mac() == io.point.mac()
                            && slave.presence() == SlaveState.Presence.OFFLINE));
  }
}
