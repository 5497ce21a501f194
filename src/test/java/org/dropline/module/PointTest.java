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
import org.dropline.project.Connection;
import org.dropline.project.Signal;
import org.junit.jupiter.api.Test;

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
}
