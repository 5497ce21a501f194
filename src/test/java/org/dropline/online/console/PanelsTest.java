package org.dropline.online.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.ladder.RegisterObject.OCS;
import static org.dropline.ladder.RegisterObject.PLC;

import java.nio.file.Path;
import java.util.List;
import org.dropline.ladder.RegisterObject;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PanelsTest {
  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private WriteLog log() {
    return new WriteLog(new UserFolder(home));
  }

  private static Registers at(RegisterObject object, int mac, String first) {
    return new Registers(object, mac, object.register(first));
  }

  @Test
  void writesAndReadsPlcMemoryAcrossSeveralMessages() {
    bench.run(Projects.typical());
    assertThat(at(PLC, 0, "%R219").write(bench.session(), log(), List.of(7, -1, 9)))
        .containsExactly(7, 65535, 9);
    assertThat(at(PLC, 0, "%R100").read(bench.session(), 200).subList(118, 123))
        .containsExactly(0, 7, 65535, 9, 0);
    at(PLC, 0, "%M9").write(bench.session(), log(), List.of(0, 0, 1, 1, 0, 0, 0, 1));
    assertThat(at(PLC, 0, "%M12").read(bench.session(), 6)).containsExactly(1, 0, 0, 0, 1, 0);
    assertThatThrownBy(() -> at(PLC, 0, "%R20000").read(bench.session(), 1))
        .hasMessageContaining("no such register");
  }

  @Test
  void writesOneBitOfAControlStationAndNeverMistakesItForAPlc() {
    bench.run(Projects.typical());
    at(OCS, 5, "%M3").write(bench.session(), log(), List.of(1));
    assertThat(at(OCS, 5, "%M1").read(bench.session(), 4)).containsExactly(0, 0, 1, 0);
    assertThatThrownBy(() -> at(PLC, 5, "%R1").write(bench.session(), log(), List.of(1)))
        .hasMessageContaining("--kind ocs");
    assertThatThrownBy(() -> at(OCS, 0, "%R1").write(bench.session(), log(), List.of(1)))
        .hasMessageContaining("--kind plc");
    assertThat(log().newest()).map(WriteLog.Entry::what).containsExactly("%M00003 = 1");
  }

  @Test
  void readsAGrt1AndRefusesAnotherVendor() {
    OddSlave unit =
        bench
            .odd(11)
            .set("149/1/101", "84")
            .set("149/1/113", "39300000")
            .set("149/1/114", "01")
            .set("149/1/115", "e8030000");
    unit.set("156/1/115", "0021" + "00".repeat(30));
    assertThatThrownBy(() -> Grt1Status.read(bench.session(), 11))
        .hasMessageContaining("not an Omron");
    unit.set("1/1/1", "2f00");
    assertThat(Grt1Status.read(bench.session(), 11).lines().values())
        .containsExactly(
            "0x84 (bits set: 2, 7)",
            "1234.5 h",
            "100.0 h",
            "yes",
            "Slice 3: warning; Slice 4: alarm");
  }

  @Test
  void aDeviceWithoutControlStationRegistersGetsNoWrite() {
    bench.run(Projects.typical());
    assertThatThrownBy(() -> at(OCS, 1, "%R1").write(bench.session(), log(), List.of(1)))
        .hasMessageContaining("Node 01 refused");
    assertThat(log().newest()).isEmpty();
  }

  @Test
  void anotherVendorsDeviceNeverGetsAControlStationsServices() {
    bench.odd(5);
    assertThatThrownBy(() -> at(OCS, 5, "%R1").read(bench.session(), 4))
        .hasMessageContaining("does not answer as a Control Station");
    assertThat(bench.frames())
        .filteredOn(frame -> frame.matches("42C#[37]E.*"))
        .allMatch(frame -> frame.startsWith("0E", 6));
  }
}
