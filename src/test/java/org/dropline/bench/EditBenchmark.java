package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.init.InitFile;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.testing.Projects;

/**
 * One edit, every rule and all INIT files, on one and on ten full networks (63 slaves, 3,972 bytes
 * each way). Ten need the word tables at their largest. Median of 300 rounds after 1,500 to warm
 * up.
 */
public final class EditBenchmark implements Benchmark {
  private long sink;

  @Override
  public List<Figure> run() {
    double one = millis(1);
    double ten = millis(10);
    return List.of(
        Figure.atMost(1, "Edit, check and rebuild INIT, full network", one, "target", 5, "ms"),
        Figure.atMost(1.25, "The same, ten full networks", ten, "ten times one", 10 * one, "ms"));
  }

  private double millis(int networks) {
    Project project =
        Project.of("", Cpu.CPU363)
            .withTableSize(Table.R, 32_640)
            .withTableSize(Table.AI, 32_640)
            .withTableSize(Table.AQ, 32_640);
    for (int index = 0; index < networks; index++) {
      project = project.plusModule(Projects.fullNetwork(new Slot(index / 5, 2 + index % 5)));
    }
    project = Mapper.map(project).orRefuse();
    double[] samples = new double[300];
    for (int round = -1500; round < samples.length; round++) {
      long start = System.nanoTime();
      Project edited =
          ConnectionEdits.setBytes(
              project, new NodeRef(0, Math.floorMod(round, 62)), 1, Direction.INPUT, 62);
      Checker.check(edited).requireNoErrors("measure");
      for (int index = 0; index < networks; index++) {
        sink += InitFile.bytes(edited, index).length;
      }
      samples[Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
    }
    assertThat(sink).isPositive();
    return Benchmark.percentile(samples, 0.5);
  }
}
