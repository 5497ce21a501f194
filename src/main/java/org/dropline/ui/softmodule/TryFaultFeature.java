package org.dropline.ui.softmodule;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Insets;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.dropline.module.host.FaultTrial;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.ui.files.ExampleProject;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Simulates the project's network with one fault, and hands the traffic to the diagnosis. */
public final class TryFaultFeature implements Feature {
  private static final String TITLE = "Try a Fault";

  private record Choice(FaultTrial trial, int mac) {}

  private final Consumer<Path> diagnose;
  private FaultTrial lastTrial = FaultTrial.GROUP_OUTAGE;

  /** {@code diagnose} shows the findings for a capture of the open project's network. */
  public TryFaultFeature(Consumer<Path> diagnose) {
    this.diagnose = diagnose;
  }

  @Override
  public void install(Workbench workbench, Contributions window) {
    Action action = Action.of(TITLE + "…", () -> begin(workbench)).icon(Icon.FLASK_OUTLINE);
    window.menu(Contributions.MenuName.TOOLS, action);
    Hyperlink offer = action.link();
    offer.setId("try-a-fault");
    offer.setMinWidth(Region.USE_PREF_SIZE);
    offer.setPadding(Insets.EMPTY);
    Runnable follow = () -> Widgets.show(offer, ExampleProject.isExample(workbench.project()));
    workbench.document().onReplaced(follow);
    follow.run();
    window.status(offer);
  }

  private static boolean canSimulate(RackModule module) {
    return module.type().usesInit()
        && module.type().master()
        && !FaultTrial.NODE_SILENT.suitable(module).isEmpty();
  }

  private void begin(Workbench workbench) {
    if (workbench.module().filter(TryFaultFeature::canSimulate).isPresent()) {
      choose(workbench);
    } else if (workbench
        .dialogs()
        .confirm(
            TITLE, "This needs a DNM200 with slaves. The example has them.", "Open the Example")) {
      workbench
          .tasks()
          .run(
              "Opening the example",
              progress -> ExampleProject.create(),
              example ->
                  workbench
                      .files()
                      .leave(
                          () -> {
                            workbench.document().open(example, null, example);
                            choose(workbench);
                          }));
    }
  }

  private void choose(Workbench workbench) {
    Project project = workbench.project();
    int index = workbench.selection().module().orElseThrow();
    RackModule module = project.module(index);
    ComboBox<FaultTrial> fault =
        Widgets.chooser("Fault", List.of(FaultTrial.values()), FaultTrial::toString);
    fault.setId("trial-fault");
    fault.setVisibleRowCount(FaultTrial.values().length);
    ComboBox<Station> slave = Widgets.chooser("Slave", List.of(), Station::label);
    slave.setId("trial-slave");
    slave.setMaxWidth(Double.MAX_VALUE);
    slave.setPromptText("No slave can show this fault");
    fault
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              slave.getItems().setAll(now.suitable(module));
              slave.getSelectionModel().select(slave.getItems().size() / 2);
              slave.setDisable(!now.concernsOneSlave() || slave.getItems().isEmpty());
            });
    fault.setValue(lastTrial);
    Label advice =
        Widgets.paragraph(
            "Dropline simulates this project's network: "
                + FaultTrial.BEFORE.toSeconds()
                + " seconds with no fault, then "
                + FaultTrial.AFTER.toSeconds()
                + " with it. The diagnosis gets only the traffic and the project. No adapter is"
                + " used.",
            "muted");
    advice.setPrefWidth(420);
    ThemedDialog<Choice> dialog = new ThemedDialog<>(workbench, TITLE);
    dialog.setContent(new Form().wide(advice).row("Fault", fault).row("Slave", slave));
    dialog.addOkCancel(
        "Simulate",
        () -> {
          if (slave.getItems().isEmpty()) {
            throw new BadInputException(
                "No slave of this project can show this fault. Choose another fault.");
          }
          return new Choice(fault.getValue(), slave.getValue().mac());
        });
    dialog.showAndWait().ifPresent(choice -> simulate(workbench, project, index, choice));
  }

  private void simulate(Workbench workbench, Project project, int index, Choice choice) {
    lastTrial = choice.trial;
    Path file = workbench.folder().logs().resolve("simulated-fault.log");
    workbench
        .tasks()
        .run(
            "Simulating the fault",
            progress -> {
              choice.trial.record(project, index, choice.mac, file, progress);
              return file;
            },
            diagnose);
  }
}
