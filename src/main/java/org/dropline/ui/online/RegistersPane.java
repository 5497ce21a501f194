package org.dropline.ui.online;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.ladder.Register;
import org.dropline.ladder.RegisterObject;
import org.dropline.online.console.Registers;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Reads and writes a PLC's memory through its DNM200 or DNS201, or a Control Station's. */
final class RegistersPane extends VBox {
  private record Row(Register register, int value) {}

  private final Workbench workbench;
  private final OnlineLink link;
  private final NodeChooser node;
  private final ComboBox<RegisterObject> kind =
      Controls.choice(
          "registers-kind", "Kind", List.of(RegisterObject.values()), RegisterObject::title);
  private final TextField first = Controls.field("registers-first", "First register", "%R1", 7);
  private final TextField count = Controls.field("registers-count", "Count", "8", 4);
  private final TextField values =
      Controls.field("registers-values", "Values to write from the first register on", "", 30);
  private final Label source = Controls.remark("");
  private final ObservableList<Row> rows = FXCollections.observableArrayList();

  RegistersPane(Workbench workbench, OnlineLink link, LiveModel live) {
    this.workbench = workbench;
    this.link = link;
    workbench.link().addListener((property, before, now) -> forget());
    node = new NodeChooser("registers-node", workbench, live);
    source.setId("registers-source");
    source.managedProperty().bind(source.textProperty().isNotEmpty());
    values.setPromptText("15, 82, 0x869; bits as 0 and 1");
    Action read = Action.of("Read", this::read).disabledWhen(link.busy());
    first.setOnAction(event -> read.run());
    count.setOnAction(event -> read.run());
    TableView<Row> table =
        Controls.table(
            "registers",
            "Registers",
            rows,
            Widgets.empty(
                Icon.TABLE,
                "Nothing read yet",
                "Choose a DNM200, a DNS201 or a Control Station. It needs no ladder code to"
                    + " answer."));
    Controls.column(table, "Register", 120, row -> row.register().toString());
    Controls.column(table, "Value", 120, row -> String.valueOf(row.value()));
    Controls.column(
        table,
        "Signed",
        120,
        row -> row.register().bank().discrete() ? "" : String.valueOf((short) row.value()));
    Controls.column(
        table,
        "Hex",
        120,
        row ->
            row.register().bank().discrete()
                ? ""
                : String.format(Locale.ROOT, "0x%04X", row.value()));
    getChildren()
        .addAll(
            Controls.row(
                node.node(),
                Controls.captioned(kind),
                Controls.captioned(first),
                Controls.captioned(count),
                read.button()),
            Controls.row(
                Controls.captioned(values),
                Action.of("Write…", this::write).disabledWhen(link.busy()).button()),
            source,
            table);
  }

  private Registers target() {
    return new Registers(kind.getValue(), node.mac(), kind.getValue().register(first.getText()));
  }

  private void read() {
    Registers registers = target();
    int wanted = Numbers.parseInt(count.getText());
    registers.first().requireRoom(wanted);
    forget();
    link.run(
        "Read registers",
        session -> registers.read(session, wanted),
        read -> show(registers, read, "Read from"));
  }

  private void write() {
    Registers registers = target();
    List<Integer> numbers = Registers.parseValues(values.getText());
    if (link.confirm("Write registers", registers.question(numbers), "Write")) {
      forget();
      link.run(
          "Write registers",
          session -> registers.write(session, link.log(), numbers),
          read -> show(registers, read, "Written, then read back from"));
    }
  }

  /** After a failure, or on another link, earlier values must not pass for the new ones. */
  private void forget() {
    source.setText("");
    rows.clear();
  }

  private void show(Registers registers, List<Integer> read, String how) {
    source.setText(
        workbench.chosenLink().mark(how + " node " + Numbers.twoDigits(registers.mac()) + "."));
    rows.setAll(
        IntStream.range(0, read.size())
            .mapToObj(at -> new Row(registers.first().plus(at), read.get(at)))
            .toList());
  }
}
