package org.dropline.ui.editing;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.Clipboard;
import org.dropline.project.ModuleType;
import org.dropline.ui.document.Document;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** The Edit menu, the first part of the Network menu, and the first part of a node's menu. */
public final class EditingFeature {
  private final Workbench workbench;
  private final NodeEdits edits;
  private final Action addSlave;
  private final Action paste;
  private final Action rename;
  private final Action delete;
  private final Action cut;
  private final Action copy;
  private final Action duplicate;
  private final Action copies;

  public EditingFeature(Workbench workbench) {
    this.workbench = workbench;
    edits = new NodeEdits(workbench);
    ObservableValue<Boolean> noSlave =
        workbench.when(() -> workbench.selection().slaves().isEmpty());
    ObservableValue<Boolean> noMaster = workbench.when(() -> edits.master().isEmpty());
    addSlave =
        Action.of("Add Slave…", () -> AddSlaveDialog.open(workbench, edits))
            .icon(Icon.PLUS)
            .key("Shortcut+I")
            .disabledWhen(noMaster);
    cut =
        Action.of("Cut", () -> Widgets.copyText(edits.cut()))
            .key("Shortcut+X")
            .disabledWhen(noSlave);
    copy =
        Action.of("Copy", () -> Widgets.copyText(edits.copy()))
            .key("Shortcut+C")
            .disabledWhen(noSlave);
    paste =
        Action.of(
                "Paste",
                () -> edits.paste(Objects.toString(Clipboard.getSystemClipboard().getString(), "")))
            .key("Shortcut+V")
            .disabledWhen(noMaster);
    duplicate =
        Action.of("Duplicate", () -> edits.duplicate(1)).key("Shortcut+D").disabledWhen(noSlave);
    copies =
        Action.of("Add Copies…", this::askCopies).key("Shortcut+Shift+D").disabledWhen(noSlave);
    ConnectionNotices.install(workbench);
    rename =
        Action.of("Rename", () -> workbench.focusField("name"))
            .key("F2")
            .disabledWhen(workbench.when(() -> workbench.selection().nodes().size() > 1));
    delete =
        Action.of("Delete", edits::delete)
            .key("Delete")
            .disabledWhen(workbench.when(() -> workbench.selection().nodes().isEmpty()));
  }

  public Action addSlave() {
    return addSlave;
  }

  public void install(Contributions window) {
    Document document = workbench.document();
    history(
        window,
        Action.of("Undo", document::undo).icon(Icon.UNDO).key("Shortcut+Z"),
        document::undoLabel);
    history(
        window,
        Action.of("Redo", document::redo).icon(Icon.REDO).key("Shortcut+Y"),
        document::redoLabel);
    window.menu(MenuName.EDIT, new SeparatorMenuItem());
    Stream.of(cut, copy, paste, duplicate, copies, rename, delete)
        .forEach(action -> window.menu(MenuName.EDIT, action));
    window.menu(MenuName.EDIT, new SeparatorMenuItem());
    Action goTo =
        Action.of("Go to Node or Address…", () -> new GoToDialog(workbench).open())
            .icon(Icon.MAGNIFY)
            .key("Shortcut+G");
    window.menu(MenuName.EDIT, goTo);
    window.toolbarIcon(goTo);
    window.menu(MenuName.NETWORK, addSlave);
    Menu modules = new Menu("Add Module");
    for (ModuleType type : ModuleType.values()) {
      modules
          .getItems()
          .add(Action.of(type + ", " + type.description(), () -> edits.addModule(type)).menuItem());
    }
    window.menu(MenuName.NETWORK, modules);
    window.menu(
        MenuName.NETWORK,
        Action.of("Move to Another Master…", this::askMaster)
            .disabledWhen(workbench.when(() -> edits.otherMasters().isEmpty())));
    window.nodeActions(
        node ->
            node.isModule()
                ? List.of(addSlave, paste, rename, delete)
                : List.of(cut, copy, paste, duplicate, copies, rename, delete));
    window.nodeActions(
        node ->
            edits.otherMasters().stream()
                .map(
                    module ->
                        Action.of(
                            "Move to " + workbench.project().module(module).label(),
                            () -> edits.moveTo(module)))
                .toList());
  }

  /** Undo or Redo, named after the step that it would take. */
  private void history(Contributions window, Action action, Supplier<Optional<String>> step) {
    Supplier<String> text = () -> action.label() + step.get().map(label -> " " + label).orElse("");
    action.disabledWhen(workbench.when(() -> step.get().isEmpty())).tip(text);
    MenuItem item = action.menuItem();
    workbench.document().onChange(() -> item.setText(shortened(text.get())));
    window.menu(MenuName.EDIT, item);
    window.toolbarIcon(action);
  }

  private static String shortened(String text) {
    return text.length() > 60 ? text.substring(0, 59) + "…" : text;
  }

  private void askCopies() {
    workbench
        .dialogs()
        .askText("Add Copies", "Number of copies", "10")
        .ifPresent(text -> edits.duplicate(NodeEdits.count(text)));
  }

  private void askMaster() {
    List<Integer> masters = edits.otherMasters();
    ComboBox<String> choice = new ComboBox<>();
    masters.forEach(module -> choice.getItems().add(workbench.project().module(module).label()));
    choice.getSelectionModel().selectFirst();
    ThemedDialog<Integer> dialog = new ThemedDialog<>(workbench, "Move to Another Master");
    dialog.setContent(
        new Form()
            .row("Master", choice)
            .wide(Widgets.label("MAC IDs and addresses are kept if they are free.", "muted")));
    dialog.addOkCancel("Move", () -> masters.get(choice.getSelectionModel().getSelectedIndex()));
    dialog.focusFirst(choice);
    dialog.showAndWait().ifPresent(edits::moveTo);
  }
}
