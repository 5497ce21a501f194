package org.dropline.ui.plc;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.links.LinkName;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.BadInputException;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The PLC's link, and the button that opens and closes it. */
final class PlcBar extends BorderPane {
  private static final String RECENT = "recent-plcs";

  private final Workbench workbench;
  private final ComboBox<String> link = new ComboBox<>();
  private final Label opened = Widgets.label("", "strong");
  private final Button connect = Action.of("Connect", this::connect).button();
  private final Button disconnect;
  private final Label state = Widgets.aside("");
  private List<String> ports = List.of();
  private String remembered = "";

  PlcBar(Workbench workbench) {
    this.workbench = workbench;
    disconnect = Action.of("Disconnect", workbench.plc()::disconnect).button();
    link.setId("plc-link");
    link.setAccessibleText("Link to the PLC");
    link.setPromptText("srtp:HOST or snp:PORT");
    link.setPrefWidth(260);
    Widgets.editable(link);
    link.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && !link.isShowing()) {
            connect();
          }
        });
    connect.setId("plc-connect");
    connect.getStyleClass().add("accent");
    disconnect.setId("plc-disconnect");
    Label title = Widgets.label("PLC");
    title.setMinWidth(Region.USE_PREF_SIZE);
    setCenter(Widgets.bar(title, link, opened, connect, disconnect, state));
    // Lists the ports without opening any. Where they cannot be listed, one can still be typed.
    workbench
        .tasks()
        .run(
            "Looking for serial ports",
            progress -> PlcLinks.serialPorts(),
            found -> {
              ports = found;
              offer();
            },
            failure -> {});
    offer();
  }

  void refresh(String text) {
    Optional<PlcName> open = workbench.plc().name();
    String now = workbench.project().get(ProjectSettings.PLC_LINK);
    if (!now.equals(remembered)) {
      remembered = now;
      offer();
      link.setValue(now);
    }
    open.ifPresent(name -> link.setValue(name.toString()));
    opened.setText(open.map(PlcName::toString).orElse(""));
    Widgets.show(opened, open.isPresent());
    Widgets.show(link, open.isEmpty());
    Widgets.show(connect, open.isEmpty());
    Widgets.show(disconnect, open.isPresent());
    state.setText(text);
  }

  private void offer() {
    String typed = link.getEditor().getText();
    link.getItems()
        .setAll(
            Stream.of(
                    List.of(remembered),
                    workbench.settings().list(RECENT),
                    ports,
                    List.of(LinkName.SIMULATED))
                .flatMap(List::stream)
                .filter(text -> !text.isBlank())
                .distinct()
                .toList());
    link.setValue(typed);
  }

  private void connect() {
    String typed = link.getEditor().getText().strip();
    if (typed.isEmpty()) {
      throw new BadInputException(
          "Choose or type the link to the PLC first: " + PlcName.FORMS + ".");
    }
    PlcName name = PlcName.parse(typed);
    workbench.settings().remember(RECENT, name.toString());
    offer();
    workbench.plc().connect(name);
  }
}
