package org.dropline.ui.softmodule;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Before the start: what the soft module is, and which slaves to simulate. */
final class SetupView extends VBox {
  SetupView(Workbench workbench, SoftModuleModel model, RackModule module) {
    getStyleClass().add("soft-setup");
    boolean simulatedBus = SoftModuleModel.simulatedBus(workbench.link().get());
    ToggleGroup role = new ToggleGroup();
    RadioButton scan = new RadioButton("Run " + module.label() + " on " + model.place());
    RadioButton standIn =
        new RadioButton("Only simulate slaves, in place of missing devices under a real master");
    standIn.setId("soft-stand-in");
    for (RadioButton choice : List.of(scan, standIn)) {
      choice.setMnemonicParsing(false);
      choice.setToggleGroup(role);
    }
    boolean runnable = module.type().usesInit();
    scan.setDisable(!runnable);
    standIn.setDisable(module.slaves().isEmpty());
    role.selectToggle(runnable ? scan : standIn);

    Map<Integer, CheckBox> boxes = new LinkedHashMap<>();
    for (Station slave : module.slavesByMac()) {
      CheckBox box = new CheckBox(slave.label());
      box.setMnemonicParsing(false);
      box.setSelected(simulatedBus);
      box.setPrefWidth(350);
      boxes.put(slave.mac(), box);
    }
    FlowPane slaves = new FlowPane(8, 8);
    slaves.getChildren().addAll(boxes.values());
    ScrollPane scroll = new ScrollPane(slaves);
    scroll.setFitToWidth(true);
    Button start =
        Action.of("Start", () -> start(model, scan.isSelected(), boxes)).icon(Icon.POWER).button();
    start.setId("soft-start");
    start.getStyleClass().add("accent");
    start.setDisable(model.busy());

    getChildren()
        .addAll(
            Widgets.label("Check out I/O with no PLC", "empty-title"),
            Widgets.paragraph(
                "The soft module scans the network as the real module would, so that you can see"
                    + " each sensor and operate each valve. It starts in Stop. It is a test aid on"
                    + " a desktop computer, not a machine controller.",
                "muted"),
            scan,
            standIn);
    if (!runnable) {
      getChildren()
          .add(
              Widgets.paragraph(
                  "The soft module runs an INIT file, which a "
                      + module.type().name()
                      + " does not have.",
                  "note"));
    }
    if (!boxes.isEmpty()) {
      getChildren().addAll(Widgets.label("Slaves to simulate", "strong"), scroll);
    }
    getChildren().add(start);
    if (simulatedBus) {
      getChildren()
          .add(
              Widgets.paragraph(
                  "For real devices, choose a CAN adapter as the link first.", "muted"));
    }
  }

  private static void start(
      SoftModuleModel model, boolean withModule, Map<Integer, CheckBox> boxes) {
    Set<Integer> simulated = new HashSet<>(boxes.keySet());
    simulated.removeIf(mac -> !Objects.requireNonNull(boxes.get(mac)).isSelected());
    if (!withModule && simulated.isEmpty()) {
      throw new BadInputException("No slave is chosen. Select the slaves to simulate.");
    }
    model.start(new SoftModuleModel.Choice(withModule, simulated));
  }
}
