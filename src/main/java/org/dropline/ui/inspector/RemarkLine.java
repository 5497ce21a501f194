package org.dropline.ui.inspector;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.dropline.check.Finding;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;

/** The one line under a field that says what is wrong with it, with the first fix. */
final class RemarkLine extends HBox {
  private Optional<Remark> shown = Optional.empty();

  RemarkLine() {
    getStyleClass().add("field-remark");
    setMinWidth(0);
    setPrefWidth(0);
    Widgets.show(this, false);
  }

  void show(Optional<Remark> remark, Consumer<Finding.Fix> apply) {
    if (remark.equals(shown)) {
      return;
    }
    shown = remark;
    getChildren().clear();
    Widgets.show(this, remark.isPresent());
    remark.ifPresent(
        now -> {
          Label text = Widgets.label(now.brief(), now.error() ? "field-error" : "field-warning");
          text.setGraphic(Glyph.ofSeverity(now.error()));
          text.setAccessibleText(now.text());
          text.setMinWidth(0);
          Tips.install(text, now::text);
          getChildren().add(text);
          for (Finding.Fix fix : now.fixes().stream().limit(1).toList()) {
            Hyperlink link = Action.of(fix.label(), () -> apply.accept(fix)).link();
            link.setMinWidth(0);
            Tips.install(link, fix::label);
            getChildren().add(link);
          }
        });
  }
}
