package org.dropline.ui.online;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import org.dropline.devicenet.Identifiers;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.workbench.Workbench;

/** The field that names the node to talk to. All panes follow the one last chosen. */
final class NodeChooser {
  private final ComboBox<String> box;
  private final LiveModel live;

  NodeChooser(String id, Workbench workbench, LiveModel live) {
    this.live = live;
    box = Controls.code(id, "Node", 170);
    box.setPromptText("MAC ID");
    WhileVisible.follow(
        box, this::list, workbench.document(), workbench.selection(), live.network());
    WhileVisible.follow(box, this::follow, live.chosenMac());
  }

  private void list() {
    List<String> labels = live.nodeLabels();
    if (!labels.equals(box.getItems())) {
      String typed = box.getEditor().getText();
      box.getItems().setAll(labels);
      box.setValue(typed);
      box.getEditor().setText(typed);
    }
  }

  private void follow() {
    if (live.chosenMac().get() >= 0) {
      show(live.chosenMac().get());
    }
  }

  void show(int mac) {
    Controls.show(box, mac);
  }

  Node node() {
    return Controls.captioned(box);
  }

  int mac() {
    int mac = Identifiers.requireMac(Controls.number(box));
    live.chosenMac().set(mac);
    return mac;
  }
}
