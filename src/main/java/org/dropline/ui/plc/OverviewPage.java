package org.dropline.ui.plc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Separator;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.dropline.ladder.Reading;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.cpu.PlcView;
import org.dropline.project.Project;
import org.dropline.ui.widgets.ReadingView;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The CPU's facts, how it compares with the project, and each module's status in plain words. */
final class OverviewPage extends ScrollPane {
  private record Section(String title, List<Reading> readings) {}

  private final Workbench workbench;
  private final FlowPane facts = new FlowPane(28, 8);
  private final Map<String, Label> values = new LinkedHashMap<>();
  private final VBox sections = new VBox(6);
  private final Button remember;
  private final Button measure;
  private final Label untried = Widgets.paragraph(PlcName.UNTRIED, "muted");
  private List<Section> shown = List.of();

  OverviewPage(Workbench workbench, PlcActions actions) {
    this.workbench = workbench;
    remember = actions.remember().button();
    measure = actions.measure().button();
    remember.setId("plc-remember");
    measure.setId("plc-measure");
    VBox body = new VBox(12, facts, new FlowPane(6, 6, remember, measure), sections, untried);
    body.setId("plc-overview");
    body.setPadding(new Insets(12));
    setContent(body);
    setFitToWidth(true);
  }

  void refresh(PlcView view) {
    showFacts(view.facts().lines(view.sample().status()));
    Project project = workbench.project();
    boolean stale = workbench.plc().stale();
    remember.setDisable(stale || view.facts().rememberedIn(project, view.link()).equals(project));
    measure.setDisable(stale);
    Widgets.show(
        untried, workbench.plc().name().filter(PlcName.Simulated.class::isInstance).isEmpty());
    List<Section> now = new ArrayList<>();
    view.sample()
        .modules()
        .forEach(module -> now.add(new Section(module.summary(), module.readings())));
    // Where the PLC differs from the project, the modules' status may be from the wrong addresses.
    now.add(0, new Section("The PLC and the project", view.checks()));
    if (!now.equals(shown)) {
      shown = now;
      sections.getChildren().clear();
      now.forEach(this::add);
    }
  }

  private void add(Section section) {
    Label title = Widgets.paragraph(section.title, "strong");
    title.setPadding(new Insets(6, 0, 0, 0));
    Separator line = new Separator();
    line.getStyleClass().add("small");
    sections.getChildren().addAll(title, line);
    section.readings.forEach(reading -> sections.getChildren().add(new ReadingView(reading)));
  }

  private void showFacts(Map<String, String> lines) {
    if (!lines.keySet().equals(values.keySet())) {
      values.clear();
      facts.getChildren().clear();
      for (String name : lines.keySet()) {
        Label value = Widgets.label("", "strong");
        values.put(name, value);
        facts.getChildren().add(new VBox(Widgets.label(name, "muted"), value));
      }
    }
    values.forEach((name, label) -> label.setText(lines.get(name)));
  }
}
