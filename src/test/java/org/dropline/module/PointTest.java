package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.memory.Point;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.RackModule;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTest {
  private static final Connection VALVES =
      Bench.io(ConnectionType.POLLED, 4, "%AI4", 1, "%Q9")
          .withArea(
              Direction.INPUT,
              area ->
                  area.withSignals(List.of(new Signal("Ready", 3, 1), new Signal("Speed", 16, 16))))
          .withArea(Direction.OUTPUT, area -> area.withSignals(List.of(new Signal("Step", 1, 7))));
  private final List<Point> points = Point.of(Bench.master(Bench.slave(1, VALVES)).module(0));

  @Test
  void signalsAndWhatTheyLeaveUncoveredAreListed() {
    assertThat(points)
        .extracting(Point::label)
        .containsExactly(
            "%AI0004", "%AI0004 bit 3 Ready", "%AI0005 Speed", "%Q00009", "%Q00010 Step");
    assertThat(points).extracting(Point::output).containsExactly(false, false, false, true, true);
  }

  @Test
  void aWriteTouchesOnlyItsOwnBits() {
    PlcMemory memory = new PlcMemory(Cpu.CPU311::tableSize);
    Point step = points.get(4);
    memory.set(step, step.parse("-1"));
    assertThat(memory.read(Reference.parse("%Q1"), 3)).containsExactly(0, 0xFE, 0);
    assertThat(memory.get(step)).isEqualTo(127);
    assertThatThrownBy(() -> step.parse("128"))
        .hasMessage("%Q00010 Step cannot hold 128. Use -64 to 127.");
  }

  @Test
  void anOutputIsFoundOnlyByANameOrReferenceThatIsItsAlone() {
    RackModule twins =
        Bench.master(
                Bench.slave(1, VALVES),
                Bench.slave(
                    2,
                    VALVES.withArea(
                        Direction.OUTPUT, area -> area.withAddress(Reference.parse("%Q17")))))
            .module(0);

    assertThatThrownBy(() -> Point.output(twins, "step")).hasMessageStartingWith("2 outputs");
    assertThatThrownBy(() -> Point.output(twins, "")).hasMessageContaining("not an output");
    assertThatThrownBy(() -> Point.output(twins, "%Q8")).hasMessageContaining("not an output");
    assertThatThrownBy(() -> points.get(4).parse("-65")).hasMessageContaining("cannot hold");
  }

  @Test
  void aSignalThatLeavesItsAreaIsNoPoint() {
    List<Signal> wrong =
        List.of(new Signal("Before", -1, 2), new Signal("Empty", 0, 0), new Signal("After", 7, 2));
    Station slave =
        Bench.slave(1, VALVES.withArea(Direction.OUTPUT, area -> area.withSignals(wrong)));

    assertThat(Point.of(Bench.master(slave).module(0)))
        .filteredOn(Point::output)
        .hasSize(8)
        .allMatch(point -> point.name().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%Q2", "%Q505", "%Q0"})
  void anAreaOffAByteOrOutsideItsTableTouchesNoMemory(String start) {
    PlcMemory memory = new PlcMemory(Cpu.CPU311::tableSize);

    memory
        .area(new Reference(Table.Q, Integer.parseInt(start.substring(2))), 2)
        .write(new byte[] {-1, -1});

    assertThat(memory.read(Reference.parse("%Q1"), 64)).containsOnly(0);
  }

  @Test
  void aPointEndsWithItsTable() {
    PlcMemory memory = new PlcMemory(Cpu.CPU311::tableSize);
    Point last = new Point(1, "", "", new DataArea.Place(Reference.parse("%Q511"), 0), 8, true);

    memory.set(last, 0xFF);

    assertThat(memory.get(last)).isEqualTo(3);
  }

  @Test
  void anAreaThatStartsBeforeItsTableTouchesNoMemory() {
    PlcMemory memory = new PlcMemory(Cpu.CPU311::tableSize);

    memory.area(new Reference(Table.R, 0), 4).write(new byte[] {-1, -1, -1, -1});

    assertThat(memory.read(Reference.parse("%R1"), 2)).containsOnly(0);
  }
}
