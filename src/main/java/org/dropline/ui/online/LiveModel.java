package org.dropline.ui.online;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.cip.Baud;
import org.dropline.online.browse.Comparison;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.browse.LiveNetwork;
import org.dropline.online.browse.LiveNode;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the last browse found, and how that differs from the project as it is now. */
final class LiveModel {
  private static final String MARKS = "compare";

  private final Workbench workbench;
  private final OnlineLink link;
  private final ObjectProperty<LiveNetwork> network = new SimpleObjectProperty<>(nothing());
  private final ObservableList<LiveDifference> differences = FXCollections.observableArrayList();
  private final StringProperty verdict = new SimpleStringProperty("");
  private final IntegerProperty chosenMac = new SimpleIntegerProperty(-1);
  private @Nullable Slot compared;

  LiveModel(Workbench workbench, OnlineLink link) {
    this.workbench = workbench;
    this.link = link;
    workbench.document().onChange(this::recompare);
    workbench.document().onReplaced(this::clearComparison);
    workbench.link().addListener((property, before, now) -> forget());
  }

  private static LiveNetwork nothing() {
    return new LiveNetwork(Baud.K125, List.of(), Map.of());
  }

  ObjectProperty<LiveNetwork> network() {
    return network;
  }

  ObservableList<LiveDifference> differences() {
    return differences;
  }

  /** The comparison in a sentence; empty while there is none. */
  StringProperty verdict() {
    return verdict;
  }

  /** The node that the console and the panels talk to; -1 until one is chosen. */
  IntegerProperty chosenMac() {
    return chosenMac;
  }

  void browse() {
    browse("Browse", () -> {});
  }

  void compare() {
    Slot slot = workbench.module().orElseThrow().slot();
    browse(
        "Compare",
        () -> {
          compared = slot;
          recompare();
          workbench.log().info(verdict.get());
        });
  }

  private void browse(String title, Runnable then) {
    RackModule module =
        workbench.module().orElseGet(() -> RackModule.of(ModuleType.DNM200, new Slot(0, 2)));
    link.run(
        title,
        session -> {
          LiveNetwork found =
              Comparison.browse(
                  session,
                  module,
                  workbench.catalog().get(),
                  node -> Platform.runLater(() -> arrived(node)));
          if (found.nodes().isEmpty()) {
            throw session.nobodyAnswers();
          }
          return found;
        },
        found -> {
          network.set(found);
          workbench
              .log()
              .info(
                  workbench
                      .chosenLink()
                      .mark("Found " + Numbers.count(found.nodes().size(), "node") + "."));
          then.run();
        });
    forget();
  }

  void forget() {
    clearComparison();
    network.set(nothing());
  }

  private void arrived(LiveNode node) {
    LiveNetwork before = network.get();
    network.set(
        new LiveNetwork(
            before.baud(),
            Stream.concat(before.nodes().stream(), Stream.of(node))
                .sorted(Comparator.comparingInt(LiveNode::mac))
                .toList(),
            before.sheets()));
  }

  /** After a write has moved a node, what was found no longer holds. */
  void refresh() {
    if (compared != null && workbench.module().isPresent()) {
      compare();
    } else if (!network.get().nodes().isEmpty()) {
      browse();
    }
  }

  /** After the catalog has gained an EDS file. */
  void matchSheetsAgain() {
    LiveNetwork before = network.get();
    workbench
        .catalog()
        .ask(
            "Looking up EDS files",
            catalog -> LiveNetwork.of(before.baud(), before.nodes(), catalog),
            matched -> {
              if (before.equals(network.get())) {
                network.set(matched);
                recompare();
              }
            });
  }

  void clearComparison() {
    compared = null;
    differences.clear();
    verdict.set("");
    workbench.marks().clear(MARKS);
  }

  Optional<Comparison> comparison() {
    Project project = workbench.project();
    return IntStream.range(0, project.modules().size())
        .filter(index -> project.module(index).slot().equals(compared))
        .mapToObj(index -> new Comparison(project, index, network.get()))
        .findFirst();
  }

  private void recompare() {
    if (compared == null) {
      return;
    }
    Comparison comparison = comparison().orElse(null);
    if (comparison == null) {
      clearComparison();
      return;
    }
    differences.setAll(comparison.differences());
    workbench.marks().set(MARKS, comparison.module(), ComparisonMarks.of(comparison, differences));
    verdict.set(
        workbench
            .chosenLink()
            .mark(
                (differences.isEmpty()
                        ? "The network agrees with the project."
                        : "The network has "
                            + Numbers.count(differences.size(), "difference")
                            + " from the project.")
                    + comparison.masterNote().map(note -> " " + note).orElse("")));
  }

  boolean canAdopt(int mac) {
    return differences.stream()
        .anyMatch(difference -> difference.mac() == mac && difference.adopt() != null);
  }

  void adopt(int mac) {
    comparison()
        .ifPresent(
            comparison -> {
              String label = "Adopt node " + Numbers.twoDigits(mac);
              workbench.document().edit(label, project -> comparison.adopting(mac).project());
              workbench.log().info(verdict.get());
            });
  }

  /** The nodes as slaves for the selected master, which is itself left out. */
  Optional<Payload> payload(List<LiveNode> nodes) {
    ModuleType type =
        workbench
            .module()
            .map(RackModule::type)
            .filter(ModuleType::master)
            .orElse(ModuleType.DNM200);
    List<Station> slaves =
        nodes.stream()
            .filter(node -> node.mac() != network.get().master().orElse(-1))
            .map(node -> network.get().station(node, type))
            .toList();
    return slaves.isEmpty() ? Optional.empty() : Optional.of(new Payload.Browsed(slaves));
  }

  void addToProject(List<LiveNode> nodes) {
    workbench
        .drops()
        .landOrRefuse(
            payload(nodes)
                .orElseThrow(
                    () ->
                        new BadInputException("That is the network's master. Choose its slaves.")),
            new DropTarget.Network(workbench.selection().module().orElseThrow()));
  }

  void openAsProject() {
    workbench
        .files()
        .openUnsaved(network.get().toProject("Browsed network", workbench.project().cpu()));
  }

  /** "05 Drive" for every node that the project or the last browse knows. */
  List<String> nodeLabels() {
    Map<Integer, String> labels = new TreeMap<>();
    network.get().nodes().forEach(node -> labels.put(node.mac(), node.label()));
    workbench
        .module()
        .ifPresent(
            module -> {
              labels.putIfAbsent(
                  module.mac(), Numbers.twoDigits(module.mac()) + " " + module.title());
              module.slaves().forEach(slave -> labels.putIfAbsent(slave.mac(), slave.label()));
            });
    return List.copyOf(labels.values());
  }
}
