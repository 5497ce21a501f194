package org.dropline.ui.widgets;

import java.util.List;
import javafx.scene.control.ComboBox;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;

/** A MAC ID that is typed or picked. A plain list would ignore typed digits without a word. */
public final class MacChooser extends ComboBox<String> {
  public MacChooser(String name, List<Integer> offered) {
    setAccessibleText(name);
    Widgets.editable(this);
    getEditor().setPrefColumnCount(3);
    offered.forEach(mac -> getItems().add(mac.toString()));
  }

  public void setMac(int mac) {
    setValue(Integer.toString(mac));
    getEditor().setText(getValue());
  }

  /** What the field reads now, whether or not Enter was pressed. */
  public int mac() {
    String text = getEditor().getText().strip();
    if (!text.matches("[0-9]{1,2}") || Integer.parseInt(text) > Station.MAX_MAC) {
      throw new BadInputException("\"" + text + "\" is not a MAC ID. Type a number from 0 to 63.");
    }
    return Integer.parseInt(text);
  }
}
