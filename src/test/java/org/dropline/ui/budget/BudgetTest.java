package org.dropline.ui.budget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dropline.check.Checker;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.media.Timing;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.report.TimingBlocks;
import org.dropline.testing.Projects;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void aFullNetworkIsAtItsLimitAndOneMoreByteIsOver() {
    Project full = Projects.full();
    Budget atLimit = Budget.io(Checker.check(full), 0, Direction.INPUT);
    assertThat(atLimit.figure()).isEqualTo("3,972 / 3,972 bytes");
    assertThat(atLimit.level()).isEqualTo(Budget.Level.NEAR);
    Project grown = ConnectionEdits.setBytes(full, new NodeRef(0, 0), 1, Direction.INPUT, 65);
    Budget over = Budget.io(Checker.check(grown), 0, Direction.INPUT);
    assertThat(over.title()).isEqualTo("Inputs, 1 over");
    assertThat(over.level()).isEqualTo(Budget.Level.OVER);
  }

  @Test
  void theConfigurationFigureSaysThatItIsAnEstimate() {
    Project project = Projects.typical().with(ProjectSettings.CPU, Cpu.CPU311);
    Budget budget = Budget.configuration(Checker.check(project));
    assertThat(budget.title()).contains("estimate");
    assertThat(budget.figure()).endsWith("/ 4,736 bytes");
  }

  @Test
  void aDnt250CountsItsOwnRegistersAndHasNoConfigurationBar() {
    assertThat(BudgetBars.budgets(Checker.check(Projects.empty(ModuleType.DNT250)), 0))
        .extracting(Budget::figure)
        .containsExactly("9 / 254 bytes", "1 / 254 bytes", "0 ms");
  }

  @Test
  void theScanTimeIsTheOneHeadlineFigure() {
    RackModule module = ExampleProject.create().module(0);
    Budget scan = Budget.scan(module);
    assertThat(scan.figure()).matches("[0-9.]+ ms");
    assertThat(TimingBlocks.headline(module)).contains(scan.figure());
    String range = Timing.of(module).loadRange();
    assertThat(range).endsWith("% to 100 %");
    assertThat(List.of(scan.help(), TimingBlocks.notes(module)))
        .allMatch(text -> text.contains(range));
    assertThat(TimingBlocks.rates(module).rows())
        .anyMatch(row -> row.get(0).equals("Planned bus load") && row.get(2).equals(range));
  }
}
