package org.dropline.ui.online;

import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.dropline.online.session.WriteLog;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The write log, newest first. */
final class WritesPane extends VBox {
  WritesPane(Workbench workbench, OnlineLink link) {
    getStyleClass().add("wide-pane");
    ObservableList<WriteLog.Entry> rows = FXCollections.observableArrayList();
    TableView<WriteLog.Entry> table =
        Controls.table(
            "write-log",
            "Write log",
            rows,
            Widgets.empty(
                Icon.HISTORY,
                "Nothing has been written",
                "Every write to equipment, from the window or a command, is listed here."));
    Controls.column(
        table, "Time", 175, entry -> entry.time().replaceFirst("T([0-9:]{8}).*", " $1"));
    Controls.column(table, "Link", 130, WriteLog.Entry::link);
    Controls.column(table, "Node", 76, WriteLog.Entry::target);
    Controls.column(table, "Value", 270, WriteLog.Entry::what);
    Controls.column(table, "Result", 130, WriteLog.Entry::result);
    getChildren().addAll(table, Controls.remark("The whole log is " + link.log().file()));
    Runnable load =
        () -> {
          if (getScene() != null) {
            workbench
                .tasks()
                .run("Read the write log", progress -> link.log().newest(), rows::setAll);
          }
        };
    sceneProperty().addListener((property, before, now) -> load.run());
    link.busy().addListener((property, before, now) -> load.run());
  }
}
