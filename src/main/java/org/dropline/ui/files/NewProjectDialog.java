package org.dropline.ui.files;

import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextField;
import org.dropline.cip.Baud;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Asks for the CPU, the master and the baud rate of a new project. */
final class NewProjectDialog extends ThemedDialog<Project> {
  private final TextField name = new TextField("Untitled");
  private final ComboBox<Cpu> cpu = new ComboBox<>();
  private final ComboBox<ModuleType> module = new ComboBox<>();
  private final ComboBox<Baud> baud = new ComboBox<>();

  NewProjectDialog(Workbench workbench) {
    super(workbench, "New Project");
    name.setId("project-name");
    name.setPrefColumnCount(24);
    module.getItems().setAll(ModuleType.values());
    module.setValue(ModuleType.DNM200);
    module.setButtonCell(new ModuleCell());
    module.setCellFactory(list -> new ModuleCell());
    cpu.getItems().setAll(Cpu.values());
    cpu.setValue(Cpu.CPU363);
    cpu.setCellFactory(list -> new CpuCell());
    baud.getItems().setAll(Baud.values());
    baud.setValue(Baud.K125);
    setContent(
        new Form()
            .row("Name", name)
            .row("Module", module)
            .row("CPU", cpu)
            .row("Baud rate", baud)
            .wide(
                Widgets.label(
                    "The module goes in slot 2. All of this can be changed later.", "muted")));
    addOkCancel("Create", this::project);
    focusFirst(name);
  }

  private Project project() {
    if (!module.getValue().worksWith(cpu.getValue())) {
      throw new BadInputException(
          "The "
              + module.getValue()
              + " does not work with the "
              + cpu.getValue()
              + ". Choose another CPU.");
    }
    return RackEdits.newProject(name.getText().strip(), cpu.getValue(), module.getValue())
        .withModule(0, added -> added.withBaud(baud.getValue()));
  }

  private static final class ModuleCell extends ListCell<ModuleType> {
    @Override
    protected void updateItem(@Nullable ModuleType type, boolean empty) {
      super.updateItem(type, empty);
      setText(type == null ? null : type + ", " + type.description());
    }
  }

  private final class CpuCell extends ListCell<Cpu> {
    CpuCell() {
      module
          .valueProperty()
          .addListener((property, before, now) -> updateItem(getItem(), isEmpty()));
    }

    @Override
    protected void updateItem(@Nullable Cpu model, boolean empty) {
      super.updateItem(model, empty);
      setDisable(model != null && !module.getValue().worksWith(model));
      setText(
          model == null ? null : model + (isDisable() ? " – not with a " + module.getValue() : ""));
    }
  }
}
