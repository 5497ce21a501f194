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
    List<Integer> configBytes = ConfigBudget.check(project, findings);
    return new Checked(map, findings.list(), findings.marks(), configBytes);
  }
}
