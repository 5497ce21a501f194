package org.dropline.online.parameters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.check.Checker;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.NodeField;
import org.dropline.online.LiveBench;
import org.dropline.online.session.WriteLog;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.UserFolder;
import org.dropline.testing.Outside;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real valve's EDS file, on a simulated valve that was tuned by hand. */
class VendorValveIT {
  private static final Map<Integer, String> TUNED =
      Map.of(11, "8", 19, "1200", 20, "777", 25, "2", 42, "500");
  @TempDir Path home;

  @Test
  void oneEditIsOneWriteAndAReadKeepsSettingsButNoReadings() {
    String eds = EdsReader.read(Outside.shared("eds/devicenet/476297.eds")).text();
    try (LiveBench bench = new LiveBench()) {
      bench.simulate(TunableDevice.project(eds, TUNED).module(0).slaves());
      Project project =
          NodeField.set(
              TunableDevice.project(eds, Map.of()), new NodeRef(0, 0), "parameters.40", "2");
      List<SlaveParameters> read =
          LiveParameters.read(bench.session(), project.module(0).slaves(), all -> true);
      WriteLog log = new WriteLog(new UserFolder(home));
      WritePlan after =
          LiveParameters.write(bench.session(), log, List.of(WritePlan.of(read.get(0), false)))
              .get(0);
      assertThat(after.done()).isTrue();
      assertThat(String.join(" ", after.notes()))
          .contains("20 Pressure", "parameters 8 to 15, 18 to 19, 22 to 26");
      assertThat(log.newest()).singleElement().asString().contains("Control Type");
      Project stored = SlaveParameters.storeAll(List.of(after.read()), project, 0);
      assertThat(stored.module(0).slaves().get(0).parameters())
          .containsAllEntriesOf(Map.of(11, "8", 17, "2", 19, "1200", 25, "2", 26, "0", 40, "2"))
          .doesNotContainKeys(7, 20, 43, 59, 68, 80, 81, 84);
      assertThat(Checker.check(stored).errors()).isEmpty();
    }
  }
}
