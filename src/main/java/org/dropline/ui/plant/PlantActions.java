package org.dropline.ui.plant;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Workbench;

/** What the menus and the memory map offer for the plant as a whole. */
public final class PlantActions {
  /** An action on one node, and the nodes that it suits. */
  private record NodeAction(
      String label, BiPredicate<Project, NodeRef> suits, BiConsumer<Workbench, NodeRef> work) {}

  private static final NodeAction SIGNALS =
      new NodeAction(
          "Signals…",
          (project, node) -> !SignalDraft.areas(project, node).isEmpty(),
          (workbench, node) -> SignalsDialog.open(workbench, node));
  private static final NodeAction SNOOPING =
      new NodeAction(
          "Snooping…",
          (project, node) ->
              project.station(node).device().snoops()
                  || !project.station(node).snooping().isEmpty(),
          (workbench, node) -> SnoopingDialog.open(workbench, node));
  private static final NodeAction REPLACE =
      new NodeAction(
          "Replace Slave…",
          (project, node) -> !node.isModule(),
          (workbench, node) -> ReplaceDialog.open(workbench, node));
  private static final NodeAction CONVERT =
      new NodeAction(
          "Convert to DNM200…",
          (project, node) -> project.module(node).type().convertsToDnm200(),
          (workbench, node) -> Remapping.convert(workbench, node.module()));

  private final Workbench workbench;

  public PlantActions(Workbench workbench) {
    this.workbench = workbench;
  }

  public Action map() {
    return Action.of("Map", () -> Remapping.map(workbench))
        .tip("Give an address to each area that has none. Nothing else moves.");
  }

  public Action compact() {
    return Action.of("Compact…", () -> Remapping.compact(workbench))
        .tip("Give every area a new address. You see each move first.");
  }

  public Action reserve() {
    return Action.of("Reserved Ranges…", () -> ReservedDialog.open(workbench))
        .tip(
            "Enter the memory that other I/O or the program uses. Dropline does not put data"
                + " there.");
  }

  public Action tableSizes() {
    return Action.of("Table Sizes…", () -> TableSizesDialog.open(workbench))
        .tip("Enter the sizes that the CPU is configured for.");
  }

  Action signals() {
    return onLead(SIGNALS);
  }

  Action snooping() {
    return onLead(SNOOPING);
  }

  Action replace() {
    return onLead(REPLACE);
  }

  Action convert() {
    return onLead(CONVERT);
  }

  Action compare() {
    return Action.of("Compare with File…", () -> DifferencesDialog.open(workbench));
  }

  List<Action> forNode(NodeRef node) {
    return Stream.of(SIGNALS, SNOOPING, REPLACE, CONVERT)
        .filter(action -> action.suits().test(workbench.project(), node))
        .map(action -> Action.of(action.label(), () -> action.work().accept(workbench, node)))
        .toList();
  }

  private Action onLead(NodeAction action) {
    Supplier<Optional<NodeRef>> lead =
        () ->
            workbench
                .selection()
                .lead()
                .filter(node -> action.suits().test(workbench.project(), node));
    return Action.of(
            action.label(),
            () -> lead.get().ifPresent(node -> action.work().accept(workbench, node)))
        .disabledWhen(workbench.when(() -> lead.get().isEmpty()));
  }
}
