package org.dropline.ui.toolchest;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.DeviceDescription;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Nameplate;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** The form for a device that has no EDS file. */
final class DescribeDialog extends ThemedDialog<DataSheet> {
  private record Sizes(CheckBox offered, TextField input, TextField output) {}

  private final TextField product = field("describe-product", "", 26);
  private final TextField vendor = field("describe-vendor", "", 26);
  private final TextField catalogNumber = field("describe-catalog", "optional", 26);
  private final TextField typeName = field("describe-type-name", "optional, such as AC Drive", 26);
  private final TextField vendorId = field("describe-vendor-id", "not checked", 8);
  private final TextField deviceType = field("describe-type", "not checked", 8);
  private final TextField productCode = field("describe-code", "not checked", 8);
  private final TextField major = field("describe-major", "major", 4);
  private final TextField minor = field("describe-minor", "minor", 4);
  private final Map<ConnectionType, Sizes> connections = new EnumMap<>(ConnectionType.class);
  private final ToggleGroup byDefault = new ToggleGroup();

  DescribeDialog(Workbench workbench, CatalogWork work) {
    super(workbench, "Describe a Device");
    major.setAccessibleText("Major revision");
    minor.setAccessibleText("Minor revision");
    Form names =
        new Form()
            .row("Product name", product)
            .row("Vendor name", vendor)
            .row("Catalog number", catalogNumber)
            .row("Kind of device", typeName);
    Form codes =
        new Form()
            .row("Vendor ID", vendorId)
            .row("Device type", deviceType)
            .row("Product code", productCode)
            .row("Revision", new HBox(6, major, minor));
    setContent(
        new VBox(
            16,
            Widgets.paragraph(
                "Take the codes and sizes from the device's manual. Input is what the device sends"
                    + " to the master.",
                "muted"),
            new HBox(24, names, codes),
            connectionRows()));
    addButton("Export EDS File…", ButtonData.LEFT)
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              event.consume();
              work.export(sheet());
            });
    addOkCancel("Add to Catalog", this::sheet);
    setOnShown(event -> Platform.runLater(product::requestFocus));
  }

  private static TextField field(String id, String prompt, int columns) {
    TextField field = new TextField();
    field.setId(id);
    field.setPromptText(prompt);
    field.setPrefColumnCount(columns);
    return field;
  }

  private Node connectionRows() {
    GridPane grid = new GridPane();
    grid.getStyleClass().add("form");
    grid.addRow(
        0,
        Widgets.label("Connection", "strong"),
        Widgets.label("Input bytes", "strong"),
        Widgets.label("Output bytes", "strong"));
    for (ConnectionType type : ConnectionType.ACTIVE) {
      boolean strobe = type == ConnectionType.STROBED;
      Sizes sizes =
          new Sizes(
              new CheckBox(type.label()),
              field("describe-" + type.key() + "-input", "0", 6),
              field("describe-" + type.key() + "-output", strobe ? "one bit" : "0", 6));
      RadioButton first = new RadioButton("Default");
      first.setAccessibleText(type.label() + " is the default");
      first.setUserData(type);
      first.setToggleGroup(byDefault);
      first.setSelected(type == ConnectionType.POLLED);
      sizes.offered().setSelected(first.isSelected());
      sizes
          .offered()
          .setOnAction(
              event -> {
                if (sizes.offered().isSelected() && !offered().containsKey(chosenDefault())) {
                  first.setSelected(true);
                }
              });
      sizes.input().setAccessibleText(type.label() + " input bytes");
      sizes.output().setAccessibleText(type.label() + " output bytes");
      first.disableProperty().bind(sizes.offered().selectedProperty().not());
      sizes.input().disableProperty().bind(first.disableProperty());
      sizes.output().disableProperty().bind(first.disableProperty().map(off -> off || strobe));
      connections.put(type, sizes);
      grid.addRow(grid.getRowCount(), sizes.offered(), sizes.input(), sizes.output(), first);
    }
    return grid;
  }

  private ConnectionType chosenDefault() {
    return (ConnectionType) byDefault.getSelectedToggle().getUserData();
  }

  private Map<ConnectionType, Sizes> offered() {
    Map<ConnectionType, Sizes> offered = new EnumMap<>(connections);
    offered.values().removeIf(sizes -> !sizes.offered().isSelected());
    return offered;
  }

  private DataSheet sheet() {
    Map<ConnectionType, IoSizes> bytes = new EnumMap<>(ConnectionType.class);
    offered()
        .forEach(
            (type, sizes) ->
                bytes.put(type, new IoSizes(number(sizes.input()), number(sizes.output()))));
    Identity identity =
        new Identity(
            number(vendorId),
            number(deviceType),
            number(productCode),
            number(major),
            number(minor));
    Nameplate plate =
        new Nameplate(
            identity,
            vendor.getText(),
            typeName.getText(),
            product.getText(),
            catalogNumber.getText());
    return new DeviceDescription(plate, bytes, chosenDefault())
        .toSheet(LocalDateTime.now(ZoneId.systemDefault()));
  }

  private static int number(TextField field) {
    try {
      return field.getText().isBlank() ? 0 : Numbers.parseInt(field.getText());
    } catch (BadInputException e) {
      throw new BadInputException(field.getAccessibleText() + ": " + e.getMessage(), e);
    }
  }
}
