package org.dropline.ui.workbench;

import java.util.List;
import javafx.stage.Window;

/** What the {@link Workbench} asks of the window that shows it. */
public interface WindowAccess {
  Window window();

  void show(String pane);

  void show(Workspace workspace);

  Workspace workspace();

  void focusField(String field);

  String manualPage();

  List<MenuCommand> commands();
}
