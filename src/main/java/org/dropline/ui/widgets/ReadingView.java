package org.dropline.ui.widgets;

import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.ladder.Reading;

/** One thing that a status says, with the next thing to check under it. */
public final class ReadingView extends HBox {
  public ReadingView(Reading reading) {
    super(8);
    boolean fine = reading.check().isEmpty();
    VBox lines = new VBox(Widgets.paragraph(reading.text(), fine ? "word" : "strong"));
    if (!fine) {
      lines.getChildren().add(Widgets.paragraph("Next: " + reading.check()));
    }
    getChildren().addAll(Glyph.of(fine ? Icon.INFORMATION_OUTLINE : Icon.ALERT_OUTLINE), lines);
  }
}
