package org.dropline.online.diagnose;

import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.diagnosis.Analyzer;
import org.dropline.diagnosis.Mismatch;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.Rule;
import org.dropline.media.LengthUnit;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.traffic.HeardNetwork;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ConnectionSettings;
import org.jspecify.annotations.Nullable;

/**
 * The network that is diagnosed.
 *
 * @param index the module's place in the project, where there is a project
 * @param unit what lengths of cable are shown in
 */
public record Network(@Nullable Project project, int index, LengthUnit unit) {
  public static final Network UNKNOWN = new Network(null, 0, LengthUnit.of(false));

  private static final double LEAST_SECONDS = 10;

  public @Nullable RackModule module() {
    return project == null ? null : project.module(index);
  }

  public Analyzer analyzer() {
    return new Analyzer(module());
  }

  /** {@code baud} is the bus's rate, where it is known. */
  public Diagnosis conclude(Analyzer analyzer, @Nullable Baud baud) {
    Baud rate = analyzer.baud(baud);
    return analyzer.conclude(rate, unit, mismatches(analyzer, rate));
  }

  private List<Mismatch> mismatches(Analyzer analyzer, Baud baud) {
    if (project == null || !project.module(index).type().master()) {
      return List.of();
    }
    RackModule planned = project.module(index);
    HeardScanList heard = analyzer.scanList();
    List<Mismatch> all = new ArrayList<>();
    for (LiveDifference found : new HeardNetwork(heard, baud).compare(project, index)) {
      HeardScanList.Slave slave = heard.slave(found.mac()).orElse(null);
      Rule rule =
          switch (found.kind()) {
            case IDENTITY, REVISION -> Rule.IDENTITY_MISMATCH;
            case SIZE -> mayStillShow(planned, slave, analyzer) ? null : Rule.LIVE_SIZE_MISMATCH;
            case UNEXPECTED -> slave == null || slave.answers() ? Rule.NODE_UNEXPECTED : null;
            case MISSING, UNREAD -> null;
          };
      if (rule != null) {
        all.add(new Mismatch(rule, found.kind().error(), found.mac(), fact(found.message())));
      }
    }
    return all;
  }

  /** A difference ends in advice, and a finding has its own. */
  private static String fact(String message) {
    int advice = message.lastIndexOf(". ");
    return advice < 0 ? message : message.substring(0, advice + 1);
  }

  /** A connection that was not heard may only be slower than the node was listened to. */
  private static boolean mayStillShow(
      RackModule planned, HeardScanList.@Nullable Slave slave, Analyzer analyzer) {
    if (slave == null) {
      return false;
    }
    double seconds = analyzer.secondsOfIo(slave.mac());
    return planned.slave(slave.mac()).stream()
        .flatMap(station -> station.connections().stream())
        .filter(io -> slave.connections().stream().noneMatch(it -> it.couldBe(io.type())))
        .anyMatch(
            io -> seconds < Math.max(LEAST_SECONDS, 3e-3 * io.get(ConnectionSettings.UPDATE)));
  }
}
