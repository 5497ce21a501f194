package org.dropline.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dropline.init.InitFile;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.support.Numbers;

/** Checks the INIT files of all modules, plus the user's reserve, against the CPU's budget. */
final class ConfigBudget {
  private ConfigBudget() {}

  static long total(Project project, List<Integer> sizes) {
    return sizes.stream().mapToLong(Integer::longValue).sum()
        + Math.max(0, project.get(ProjectSettings.CONFIG_RESERVE));
  }

  /** Returns each module's size. */
  static List<Integer> check(Project project, Findings findings) {
    List<Integer> sizes =
        IntStream.range(0, project.modules().size())
            .mapToObj(module -> InitFile.size(project, module))
            .toList();
    long total = total(project, sizes);
    int budget = project.cpu().configBudget();
    if (total > budget) {
      int largest = sizes.isEmpty() ? -1 : sizes.indexOf(Collections.max(sizes));
      List<Finding.Fix> fixes = new ArrayList<>();
      for (Setting<Boolean> extra :
          List.of(ModuleSettings.DOWNLOAD_EDS, ModuleSettings.DOWNLOAD_NAMES)) {
        if (largest >= 0 && project.module(largest).get(extra)) {
          fixes.add(
              new Finding.Fix(
                  "Turn off " + extra.label(),
                  edited -> edited.with(NodeRef.ofModule(largest), extra, false)));
        }
      }
      findings.error(
          "config-budget",
          largest < 0 ? null : NodeRef.ofModule(largest),
          "",
          "The PLC's configuration takes "
              + Numbers.count(total, "byte")
              + " (an estimate of what Machine Edition stores); the "
              + project.cpu()
              + " holds "
              + Numbers.grouped(budget)
              + ". Turn off Download names and Download EDS files, remove slaves, or choose a"
              + " larger CPU.",
          fixes.toArray(Finding.Fix[]::new));
    }
    return sizes;
  }
}
