package org.dropline.ui.online;

import java.util.HexFormat;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.online.ConsoleModel.Entry;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Builds any explicit request from named parts. Choosing a line of the history recalls it. */
final class ConsolePane extends VBox {
  private final NodeChooser node;
  private final ComboBox<String> service = Controls.code("console-service", "Service", 230);
  private final ComboBox<String> classId = Controls.code("console-class", "Class", 210);
  private final TextField instance = Controls.field("console-instance", "Instance", "1", 4);
  private final ComboBox<String> attribute = Controls.code("console-attribute", "Attribute", 170);
  private final TextField data = Controls.field("console-data", "Data", "", 24);
  private final TextArea answer = new TextArea();

  ConsolePane(Workbench workbench, OnlineLink link, LiveModel live) {
    ConsoleModel model = new ConsoleModel(workbench, link);
    node = new NodeChooser("console-node", workbench, live);
    Services.common()
        .forEach((code, name) -> service.getItems().add(Classes.hex(code) + " " + name));
    Classes.named().forEach((code, name) -> classId.getItems().add(Classes.hex(code) + " " + name));
    classId.getEditor().textProperty().addListener((property, before, now) -> listAttributes());
    service
        .getEditor()
        .textProperty()
        .addListener(
            (property, before, now) ->
                attribute.setDisable(!Services.takesAttribute(typed(service))));
    data.setPromptText("Hex bytes, low byte first");
    fill(ExplicitRequest.get(Classes.IDENTITY, 1, 7));
    Action send =
        Action.of("Send", () -> model.send(node.mac(), request())).disabledWhen(link.busy());
    data.setOnAction(event -> send.run());
    instance.setOnAction(event -> send.run());
    Button sendButton = send.button();
    sendButton.getStyleClass().add("accent");

    TableView<Entry> table =
        Controls.table(
            "console-history",
            "History",
            model.history(),
            Widgets.empty(
                Icon.CONSOLE,
                "No requests yet",
                "A request that can change the device asks first, and goes into the write log."));
    Controls.column(table, "Time", 76, Entry::time).setMaxWidth(90);
    Controls.column(table, "Node", 56, entry -> Numbers.twoDigits(entry.mac())).setMaxWidth(60);
    Controls.column(table, "Request", 410, entry -> entry.request().toString());
    Controls.column(table, "Answer", 230, Entry::answer);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> recall(now));
    model
        .history()
        .addListener(
            (InvalidationListener)
                changed ->
                    answer.setText(
                        model.history().isEmpty() ? "" : model.history().get(0).answer()));
    answer.setId("console-answer");
    answer.setAccessibleText("Answer");
    answer.setPromptText("The whole answer");
    answer.setEditable(false);
    answer.setWrapText(true);
    answer.setPrefRowCount(2);
    answer.setMinHeight(Region.USE_PREF_SIZE);
    VBox.setMargin(answer, new Insets(0, 8, 8, 8));
    getChildren()
        .addAll(
            Controls.row(
                node.node(),
                Controls.captioned(service),
                Controls.captioned(classId),
                Controls.captioned(instance),
                Controls.captioned(attribute),
                Controls.captioned(data),
                sendButton,
                Action.of("Clear History", model::clear)
                    .disabledWhen(Bindings.isEmpty(model.history()))
                    .button()),
            answer,
            table);
  }

  /** -1 while the field is half typed. */
  private static int typed(ComboBox<String> code) {
    try {
      return Controls.number(code);
    } catch (BadInputException e) {
      return -1;
    }
  }

  private void listAttributes() {
    int number = typed(attribute);
    attribute
        .getItems()
        .setAll(
            Classes.attributes(typed(classId)).entrySet().stream()
                .map(named -> named.getKey() + " " + named.getValue())
                .toList());
    if (number >= 0) {
      Controls.show(attribute, number);
    }
  }

  private ExplicitRequest request() {
    int code = Controls.number(service);
    byte[] bytes = Numbers.parseHex(data.getText());
    if (Services.takesAttribute(code)) {
      bytes = ExplicitRequest.set(0, 0, Controls.number(attribute), bytes).data();
    }
    return new ExplicitRequest(
        code, Controls.number(classId), Numbers.parseInt(instance.getText()), bytes);
  }

  private void recall(@Nullable Entry entry) {
    if (entry != null) {
      node.show(entry.mac());
      fill(entry.request());
      answer.setText(entry.answer());
    }
  }

  private void fill(ExplicitRequest request) {
    Controls.show(service, request.service());
    Controls.show(classId, request.classId());
    instance.setText(String.valueOf(request.instance()));
    request.attribute().ifPresent(number -> Controls.show(attribute, number));
    data.setText(HexFormat.ofDelimiter(" ").formatHex(request.value()));
  }
}
