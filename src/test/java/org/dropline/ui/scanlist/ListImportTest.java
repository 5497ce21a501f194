package org.dropline.ui.scanlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import org.dropline.mapping.scanlist.Column;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.junit.jupiter.api.Test;

class ListImportTest extends WindowTestBase {
  private void preview(String menu, String text) throws IOException {
    dialogs.file(Files.writeString(temp.resolve("list.csv"), text));
    menu(menu);
    await(() -> lookup("#import-outcome").tryQuery().isPresent() && !outcome().isEmpty());
  }

  private String outcome() {
    return lookup("#import-outcome").<TextArea>query().getText();
  }

  @Test
  void aColumnIsAssignedInThePreviewAndTheImportIsOneStepOfUndo() throws IOException {
    Project empty = Projects.empty(ModuleType.DNM200);
    open(empty);
    preview("Scan List…", "Knoten;Name;In bytes\n3;Valves;4\n7;Drive;8\n");
    assertThat(outcome()).contains("Cannot import", "MAC ID");
    assertThat(lookup("#import-confirm").query().isDisabled()).isTrue();
    onFx(
        () ->
            lookup("#import-column-A")
                .<Optional<Column>>queryComboBox()
                .setValue(Optional.of(Column.MAC)));
    await(() -> outcome().contains("2 slaves added"));
    assertThat(project()).isEqualTo(empty);
    onFx(() -> lookup("#import-confirm").queryButton().fire());
    await(() -> workbench.project().module(0).slaves().size() == 2);
    onFx(workbench.document()::undo);
    assertThat(project()).isEqualTo(empty);
  }

  @Test
  void enterImportsTheList() throws IOException {
    open(Projects.empty(ModuleType.DNM200));
    preview("Scan List…", "MAC ID;Name;In bytes\n3;Valves;4\n");
    await(() -> lookup("#import-confirm").query().isFocused());
    push(KeyCode.ENTER);
    await(() -> workbench.project().module(0).slaves().size() == 1);
  }

  @Test
  void aVariableListSaysThatItIsUntried() throws IOException {
    open(Projects.typical());
    preview("Variable List…", "Name,DataType,IOAddress\nRecipe,DINT,%R00900\n");
    assertThat(outcome()).contains("1 range reserved", "not been tried");
    onFx(() -> lookup("#import-confirm").queryButton().fire());
    await(() -> workbench.project().reserved().size() == 1);
  }

  @Test
  void aDroppedListIsOursButACaptureOrAnEdsFileIsNot() throws IOException {
    Path capture = Files.writeString(temp.resolve("trace.txt"), "(1.000000) can0 40C#00\n");
    assertThat(
            List.of(
                temp.resolve("IO.XLSX"), temp.resolve("io.csv"), capture, temp.resolve("EDS.txt")))
        .map(ListImport::isList)
        .containsExactly(true, true, false, false);
  }
}
