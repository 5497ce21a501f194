package org.dropline.ui.links;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.online.links.SupportFile;
import org.dropline.online.links.SupportFile.Part;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Dialogs.FileKind;
import org.dropline.ui.workbench.SaveTask;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Shows what a support file will hold, lets the user leave parts out, and saves it. */
final class SupportDialog extends ThemedDialog<List<Part>> {
  private final Workbench workbench;
  private final Map<Part, BooleanProperty> ticked = new LinkedHashMap<>();
  private final TextArea preview = new TextArea();
  private final ListView<Part> list;

  private SupportDialog(Workbench workbench, List<Part> parts) {
    super(workbench, "Save a Support File");
    this.workbench = workbench;
    parts.forEach(part -> ticked.put(part, new SimpleBooleanProperty(true)));
    list = new ListView<>(FXCollections.observableArrayList(parts));
    list.setId("support-parts");
    list.setAccessibleText("The files that go in. Space ticks or unticks one.");
    list.setCellFactory(
        CheckBoxListCell.forListView(ticked::get, Widgets.converter(Part::summary)));
    list.setPrefSize(700, 200);
    list.setOnKeyTyped(
        event -> {
          BooleanProperty tick = ticked.get(list.getSelectionModel().getSelectedItem());
          if (tick != null && event.getCharacter().equals(" ")) {
            tick.set(!tick.get());
          }
        });
    list.getSelectionModel().selectedItemProperty().addListener((item, old, now) -> show(now));
    list.getSelectionModel().selectFirst();
    preview.setId("support-preview");
    preview.setAccessibleText("The selected file");
    preview.setEditable(false);
    preview.getStyleClass().add("mono");
    preview.setPrefHeight(190);
    VBox.setVgrow(preview, Priority.ALWAYS);
    VBox content =
        new VBox(
            10,
            Widgets.paragraph(
                "The ticked files go into one zip file, which you can send to the person who helps"
                    + " you. Dropline sends nothing. No project or EDS file goes in. Select a file"
                    + " to read it. If it is long, you see only its end."),
            list,
            preview);
    content.setPrefWidth(700);
    setContent(content);
    addOkCancel("Save…", this::chosen).setId("support-save");
  }

  static void open(Workbench workbench) {
    String messages =
        workbench.log().entries().stream()
            .map(entry -> entry.time() + (entry.failure() ? " error: " : " ") + entry.text() + "\n")
            .collect(Collectors.joining());
    workbench
        .tasks()
        .run(
            "Collecting the logs",
            progress -> {
              String settings = saveSettings(workbench);
              List<Part> parts =
                  new ArrayList<>(SupportFile.parts(workbench.folder(), workbench.adapters()));
              parts.add(1, Part.of("window.log", "The window's messages", messages + settings));
              return parts;
            },
            parts ->
                new SupportDialog(workbench, parts)
                    .showAndWait()
                    .ifPresent(chosen -> save(workbench, chosen)));
  }

  /** Returns a line for the log if that fails: a support file is needed most when things fail. */
  private static String saveSettings(Workbench workbench) {
    try {
      workbench.settings().save();
      return "";
    } catch (BadInputException unsaved) {
      return "The settings could not be saved. " + unsaved.getMessage() + "\n";
    }
  }

  private void show(@Nullable Part part) {
    preview.clear();
    if (part != null) {
      workbench
          .tasks()
          .run(
              "Reading " + part.name(),
              progress -> part.preview(),
              text -> {
                if (part.equals(list.getSelectionModel().getSelectedItem())) {
                  preview.setText(text);
                }
              });
    }
  }

  private List<Part> chosen() {
    List<Part> parts =
        ticked.entrySet().stream()
            .filter(it -> it.getValue().get())
            .map(Map.Entry::getKey)
            .toList();
    if (parts.isEmpty()) {
      throw new BadInputException("Tick at least one file.");
    }
    return parts;
  }

  private static void save(Workbench workbench, List<Part> parts) {
    String name = "dropline-support-" + LocalDate.now(ZoneId.systemDefault()) + ".zip";
    SaveTask.ask(
        workbench,
        "Save a Support File",
        name,
        (file, progress) -> {
          SupportFile.write(parts, file, progress);
          return new SaveTask.Saved(
              "Saved " + Numbers.count(parts.size(), "file") + " in " + file + ".");
        },
        new FileKind("Zip files", "zip"));
  }
}
