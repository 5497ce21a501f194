package org.dropline.module;

import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Direction;
import org.dropline.init.InitFile;
import org.dropline.mapping.Signals;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.jspecify.annotations.Nullable;

/** An INIT file has no signal names, and often no node names. Its project can lend them. */
public final class ProjectNames {
  private ProjectNames() {}

  /** The configuration with the names of {@code source}, if that builds the very same file. */
  public static Project borrow(Project configuration, @Nullable Project source) {
    byte[] running = InitFile.bytes(configuration, 0);
    for (int at = 0; source != null && at < source.modules().size(); at++) {
      if (Arrays.equals(running, InitFile.bytes(source, at))) {
        RackModule lender = source.module(at);
        return configuration.withModule(0, module -> named(module, lender));
      }
    }
    return configuration;
  }

  private static RackModule named(RackModule module, RackModule lender) {
    return module
        .withSelf(named(module.self(), lender.self()).with(StationSettings.NAME, lender.title()))
        .withSlaves(
            module.slaves().stream()
                .map(slave -> named(slave, lender.slave(slave.mac()).orElse(slave)))
                .toList());
  }

  private static Station named(Station station, Station lender) {
    Station named = station.with(StationSettings.NAME, lender.title());
    for (int number = 1; number <= 2; number++) {
      for (Direction direction : Direction.values()) {
        List<Signal> signals = Signals.of(lender, number, direction);
        named =
            named.withConnection(
                number,
                named.connection(number).withArea(direction, area -> area.withSignals(signals)));
      }
    }
    return named;
  }
}
