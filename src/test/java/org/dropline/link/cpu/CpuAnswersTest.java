package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.testing.FakeCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a CPU's answers mean, whichever link carried them. */
class CpuAnswersTest {
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);

  private static FaultEntry fault(FaultLog.Kind table, int code, String extra) {
    return new FaultEntry(table, new Slot(0, 2), 3, 2, code, 0, 0, extra, FakeCpu.NOW);
  }

  /** The CPU, with the fault tables that the test makes for each request. */
  private CpuClient withFaults(Supplier<List<FaultEntry>> entries) {
    CpuImage image =
        new CpuImage() {
          @Override
          public CpuStatus status() {
            return cpu.status();
          }

          @Override
          public CpuIdentity identity() {
            return cpu.identity();
          }

          @Override
          public LocalDateTime clock() {
            return cpu.clock();
          }

          @Override
          public int size(Segment segment) {
            return cpu.size(segment);
          }

          @Override
          public byte[] read(Segment segment, int firstByte, int bytes) {
            return cpu.read(segment, firstByte, bytes);
          }

          @Override
          public FaultLog faults(FaultLog.Kind table) {
            List<FaultEntry> now = entries.get();
            return new FaultLog(table, null, now.size(), now);
          }
        };
    return CpuClient.local("virtual:fake", () -> image, () -> {});
  }

  @Test
  void theStatusWordHasTheBitsOfGesManual() {
    Map<Predicate<CpuStatus>, List<Integer>> flags =
        Map.of(
            CpuStatus::constantSweepExceeded, List.of(0),
            CpuStatus::faultsChanged, List.of(2, 3),
            CpuStatus::programmerAttached, List.of(6),
            CpuStatus::outputsDisabledBySwitch, List.of(7));
    flags.forEach(
        (flag, bits) ->
            assertThat(IntStream.range(0, 16).filter(at -> flag.test(new CpuStatus(1, 0, 1 << at))))
                .isEqualTo(bits));
  }

  @ParameterizedTest
  @CsvSource({
    "150708140379, 2079-03-14T08:07:15",
    "150708140380, 1980-03-14T08:07:15",
    "1507081403A0,",
    "0A0708140326,",
    "150708300226,"
  })
  void aTimeIsADateInBcdOrNoDate(String bytes, LocalDateTime time) {
    assertThat(CpuTime.decode(HexFormat.of().parseHex(bytes), 0)).isEqualTo(time);
  }

  @Test
  void aNameIsPrintableAndAnUnknownFamilyIsGivenByItsCode() {
    cpu.setIdentity(new CpuIdentity("A\tB\177", 0x0C, 0x16, "P", 0));
    CpuIdentity read = cpu.client().identity();
    assertThat(read.controllerId()).isEqualTo("A?B?");
    assertThat(read.describe()).isEqualTo("Series 90-70, model code 0x16");
    assertThat(new CpuIdentity("", 0x20, 0x23, "", 0).describe())
        .isEqualTo("Family 0x20, model code 0x23");
  }

  @Test
  void aLongFaultKeepsAllItsExtraData() {
    FaultEntry plc = fault(FaultLog.Kind.PLC, 1, "a5".repeat(24));
    FaultEntry io = fault(FaultLog.Kind.IO, 1, "5a".repeat(21));
    cpu.log(plc);
    cpu.log(io);
    assertThat(cpu.client().faults(FaultLog.Kind.PLC).entries()).containsExactly(plc);
    assertThat(cpu.client().faults(FaultLog.Kind.IO).entries()).containsExactly(io);
  }

  @Test
  void aFaultTableLargerThanThatOfASeries9030IsReadWhole() {
    List<FaultEntry> all =
        IntStream.range(0, 23)
            .mapToObj(at -> fault(FaultLog.Kind.PLC, at, "00".repeat(8)))
            .toList();
    assertThat(withFaults(() -> all).faults(FaultLog.Kind.PLC).entries()).isEqualTo(all);
  }

  @Test
  void aFaultTableThatNeverRestsIsShownAfterThreeTries() {
    AtomicInteger asked = new AtomicInteger();
    FaultEntry fault = fault(FaultLog.Kind.PLC, 1, "00".repeat(8));
    CpuClient client =
        withFaults(() -> Collections.nCopies(6 + asked.getAndIncrement() % 2, fault));
    assertThat(client.faults(FaultLog.Kind.PLC).entries()).hasSize(7);
    assertThat(client.requests()).isEqualTo(6);
  }

  @Test
  void nothingIsSentForWhatIsKnownOrCannotExist() {
    CpuClient client = cpu.client();
    assertThat(client.has(new Reference(Table.R, 0))).isFalse();
    assertThat(client.has(new Reference(Table.R, CpuAddress.MAX_NUMBER + 1))).isFalse();
    assertThatThrownBy(() -> new Request(Service.READ_MEMORY, 8, 0, 65_536, ""))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(client.requests()).isZero();
    assertThat(client.lastStatus()).isEqualTo(client.lastStatus()).isEqualTo(cpu.status());
    assertThat(client.requests()).isOne();
  }
}
