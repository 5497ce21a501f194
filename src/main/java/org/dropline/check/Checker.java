package org.dropline.check;

import java.util.List;
import org.dropline.mapping.AddressMap;
import org.dropline.media.LengthUnit;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;

/** Runs every rule. A new rule goes in the class of its subject, or in a new class called here. */
public final class Checker {
  private Checker() {}

  public static Checked check(Project project) {
    Findings findings = new Findings(project);
    AddressMap map = AddressMap.of(project);
    List<Integer> configBytes = run(map, findings);
    Causes causes = new Causes(project, findings, Checker::findings);
    return new Checked(
        map, findings.list(), causes.problems(), causes.marks(), findings.marks(), configBytes);
  }

  private static Findings findings(Project project) {
    Findings findings = new Findings(project);
    run(AddressMap.of(project), findings);
    return findings;
  }

  /** Returns the size of each module's configuration. */
  private static List<Integer> run(AddressMap map, Findings findings) {
    Project project = map.project();
    RackRules.check(project, findings);
    for (int module = 0; module < project.modules().size(); module++) {
      List<NodeRef> nodes = project.nodes(module);
      NetworkRules.check(project, nodes, findings);
      CableRules.check(project, module, LengthUnit.METERS, findings);
      TimingRules.check(project, module, findings);
      for (NodeRef node : nodes) {
        ConnectionRules.check(project, node, findings);
        DeviceRules.check(project, node, findings);
      }
    }
    new AddressRules(map, findings).check();
    BlockRules.check(map, findings);
    return ConfigBudget.check(project, findings);
  }
}
