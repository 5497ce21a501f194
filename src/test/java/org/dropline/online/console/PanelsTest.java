package org.dropline.online.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.ladder.RegisterObject.OCS;
import static org.dropline.ladder.RegisterObject.PLC;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.ladder.RegisterObject;
import org.dropline.online.CarelessSlave;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.session.WriteLog;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelsTest {
  private static final ExplicitReply WORD = ExplicitReply.success(new byte[] {7, 0});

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

  /** A Control Station that answers the opening read, and every other request from a list. */
  private List<Integer> station(ExplicitReply... replies) {
    List<Integer> asked = new ArrayList<>();
    ExplicitRequest opening = OCS.readOne(OCS.register("%R28"));
    ExplicitServer server =
        bench.server(5, new Identity(9, 12, 3, 1, 1), BodyFormat.CLASS_16_INSTANCE_16);
    server.add(
        opening.classId(),
        request -> {
          if (request.service() == opening.service()) {
            return WORD;
          }
          asked.add(request.service());
          return replies[asked.size() - 1];
        });
    return asked;
  }

  @Test
  void aBusyControlStationIsAskedThreeTimesAndNoMore() {
    ExplicitReply busy = ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, 5);
    List<Integer> asked = station(busy, busy, WORD, busy, busy, busy, WORD);
    assertThat(at(OCS, 5, "%R1").read(bench.session(), 1)).containsExactly(7);
    assertThatThrownBy(() -> at(OCS, 5, "%R1").read(bench.session(), 1))
        .isInstanceOf(RefusedException.class);
    assertThat(asked).hasSize(6);
  }

  @Test
  void aReplyOfAnotherLengthStopsAWriteBeforeItIsSent() {
    List<Integer> asked = station(WORD);
    assertThatThrownBy(() -> at(OCS, 5, "%R1").write(bench.session(), log(), List.of(1, 2)))
        .hasMessageContaining("gave 2 bytes where 4 were asked for");
    assertThat(asked).hasSize(1);
    assertThat(log().newest()).isEmpty();
  }

  @Test
  void aWriteThatCannotBeReadBackStillSaysThatItWasTaken() {
    station(
        WORD,
        ExplicitReply.success(new byte[0]),
        ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT));
    assertThatThrownBy(() -> at(OCS, 5, "%R1").write(bench.session(), log(), List.of(1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Node 05 took the values, but they could not be read back.");
    assertThat(log().newest()).map(WriteLog.Entry::result).containsExactly("done");
  }

  @Test
  void soDoesAWriteAfterWhichTheNodeFallsSilent() {
    station(WORD, ExplicitReply.success(new byte[0]), WORD, WORD);
    bench.bus.loseFrames(frame -> !log().newest().isEmpty());
    assertThatThrownBy(() -> at(OCS, 5, "%R1").write(bench.session(), log(), List.of(1)))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("took the values", "stopped answering");
  }

  @Test
  void theConsoleAllocatesNothingInAMastersName() {
    OddSlave slave = bench.odd(5);
    assertThatThrownBy(
            () -> ExplicitConsole.send(bench.session(), log(), 5, Allocation.allocate(2, 0)))
        .hasMessageContaining("Nothing was sent");
    assertThat(bench.frames()).noneMatch(frame -> frame.startsWith("42"));
    assertThat(slave.allocated).isZero();
  }

  @Test
  void aMaintenanceLimitIsNotWrittenToAnotherVendorsDevice() {
    OddSlave unit = bench.odd(11);
    assertThatThrownBy(() -> Grt1Status.setLimit(bench.session(), log(), 11, BigDecimal.TEN))
        .hasMessageContaining("not an Omron");
    assertThat(log().newest()).isEmpty();
    assertThat(unit.allocated).isZero();
  }

  /** An Omron unit whose limit is 100 h. It gives the requests that are not reads. */
  private List<String> grt1(Map<Integer, String> attributes, Consumer<String> onWrite) {
    List<String> writes = new ArrayList<>();
    attributes.putAll(Map.of(0x65, "00", 0x71, "39300000", 0x72, "00", 0x73, "e8030000"));
    ExplicitServer server =
        bench.server(11, new Identity(47, 12, 1388, 1, 1), BodyFormat.CLASS_8_INSTANCE_8);
    server.add(0x9C, request -> ExplicitReply.success(new byte[32]));
    server.add(
        0x95,
        request -> {
          if (request.service() != Services.GET) {
            writes.add(Numbers.hex(BodyFormat.CLASS_8_INSTANCE_8.encode(request)));
            onWrite.accept(Numbers.hex(request.value()));
            return ExplicitReply.success();
          }
          String value = attributes.get(request.attribute().orElseThrow());
          return value == null
              ? ExplicitReply.error(GeneralStatus.ATTRIBUTE_NOT_SUPPORTED)
              : ExplicitReply.success(Numbers.parseHex(value));
        });
    return writes;
  }

  private Grt1Status setLimit(String hours) {
    return Grt1Status.setLimit(bench.session(), log(), 11, Grt1Status.parseHours(hours));
  }

  @Test
  void aMaintenanceLimitIsWrittenInTenthsOfAnHourLoggedAndReadBack() {
    Map<Integer, String> unit = new HashMap<>();
    List<String> writes = grt1(unit, value -> unit.put(0x73, value));

    assertThat(setLimit(" 8000 ").lines()).containsEntry("Maintenance limit", "8000.0 h");

    assertThat(writes).containsExactly("1095017380380100");
    assertThat(log().newest())
        .map(entry -> entry.what() + ": " + entry.result())
        .containsExactly("maintenance limit = 8000 h: done");
    assertThatThrownBy(() -> setLimit("8,5")).hasMessageContaining("is not a time in hours");
  }

  @Test
  void aLimitThatTheUnitAcceptsButDoesNotKeepIsNoSuccess() {
    grt1(new HashMap<>(), value -> {});

    assertThatThrownBy(() -> setLimit("12.5"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("12.5 h", "reports 100.0 h");
  }

  @Test
  void aLimitThatCannotBeReadBackIsStillSaidToBeTaken() {
    Map<Integer, String> unit = new HashMap<>();
    grt1(unit, value -> unit.put(0x73, "00"));

    assertThatThrownBy(() -> setLimit("12.5"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("took the limit", "too little data");
  }

  @Test
  void soIsALimitAfterWhichTheUnitFallsSilent() {
    grt1(new HashMap<>(), value -> {});
    bench.bus.loseFrames(frame -> !log().newest().isEmpty());

    assertThatThrownBy(() -> setLimit("12.5"))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("took the limit");
  }

  @Test
  void anotherOmronProductGetsNoLimit() {
    Map<Integer, String> unit = new HashMap<>();
    List<String> writes = grt1(unit, value -> {});
    unit.remove(0x65);

    assertThatThrownBy(() -> setLimit("12.5")).hasMessageContaining("Check that it is a GRT1");
    assertThat(writes).isEmpty();
  }

  @Test
  void aNodeWithNoIdentityIsNeitherAGrt1NorAPlc() {
    OddSlave unit = bench.odd(11);
    unit.attributes.remove("1/1/2");

    assertThatThrownBy(() -> setLimit("1")).hasMessageContaining("not an Omron");
    assertThatThrownBy(() -> at(PLC, 11, "%R1").write(bench.session(), log(), List.of(1)))
        .hasMessageContaining("not a DNM200");
    assertThat(log().newest()).isEmpty();
  }

  @Test
  void oneBitThatCannotBeWrittenAloneIsRefusedBeforeTheQuestion() {
    assertThatThrownBy(() -> at(OCS, 5, "%M257").question(List.of(1)))
        .hasMessageContaining("would change their neighbours");
  }

  @Test
  void aDeviceThatAnswersTheOpeningReadWithAnotherSizeIsNoControlStation() {
    ExplicitRequest opening = OCS.readOne(OCS.register("%R28"));
    bench.odd(5).set("100/" + opening.instance() + "/27", "01");

    assertThatThrownBy(() -> at(OCS, 5, "%R1").write(bench.session(), log(), List.of(1)))
        .hasMessageContainingAll("gave 01", "Nothing was written");
  }

  @Test
  void aStationThatIsBusyForTheOpeningReadIsStillAskedForItsRegisters() {
    ExplicitServer server =
        bench.server(5, new Identity(9, 12, 3, 1, 1), BodyFormat.CLASS_16_INSTANCE_16);
    server.add(
        0x64,
        request ->
            request.service() == Services.GET
                ? ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, 5)
                : WORD);

    assertThat(at(OCS, 5, "%R1").read(bench.session(), 1)).containsExactly(7);
  }

  @Test
  void anAllocateThatNamesNoMasterIsNotSentEither() {
    CarelessSlave slave = new CarelessSlave(bench.bus.port(), 5);
    ExplicitRequest cutShort = new ExplicitRequest(Services.ALLOCATE, 3, 1, new byte[] {2});

    assertThatThrownBy(() -> ExplicitConsole.send(bench.session(), log(), 5, cutShort))
        .hasMessageContaining("Nothing was sent");
    assertThat(slave.changes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''       | done",
        "2f       | 2f = 47",
        "0141     | 01 41 = 16641",
        "024142   | 02 41 42 = \"AB\"",
        "024107   | 02 41 07",
        "39300000 | 39 30 00 00 = 12345"
      })
  void aReplyIsShownAsANumberOrTextOnlyWhereItCanBeOne(String hex, String shown) {
    assertThat(ExplicitConsole.reading(ExplicitReply.success(Numbers.parseHex(hex))))
        .isEqualTo(shown);
  }
}
