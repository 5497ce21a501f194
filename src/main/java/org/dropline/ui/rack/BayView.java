package org.dropline.ui.rack;

import java.util.List;
import java.util.Objects;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.icons.IconView;
import org.dropline.ui.picture.BadgeView;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Bay} under its slot number. */
final class BayView extends Region {
  private static final double ICON = 26;
  private static final double NUMBER = 18;

  private final Region face = Pictures.styled(new Region(), "face");
  private final FittedText number = new FittedText("small", "muted");
  private final IconView icon = DeviceIcon.GENERIC.node(ICON);
  private final BadgeView badge = new BadgeView();
  private final List<FittedText> lines =
      List.of(
          new FittedText("small", "name"),
          new FittedText("small", "muted"),
          new FittedText("small", "muted"),
          new FittedText("small"));
  private @Nullable Bay bay;

  BayView() {
    getStyleClass().add("bay");
    face.setManaged(false);
    icon.setManaged(false);
    getChildren().addAll(face, number, icon, badge);
    getChildren().addAll(lines);
    setMinSize(60, 144);
    setPrefSize(84, 144);
    setFocusTraversable(true);
    setAccessibleRole(AccessibleRole.BUTTON);
    Pictures.tip(this, this::getAccessibleText);
  }

  Bay bay() {
    return Objects.requireNonNull(bay);
  }

  void show(Bay next) {
    if (next.equals(bay)) {
      return;
    }
    bay = next;
    setId(next.takesModules() ? "slot-" + next.slot().rack() + "-" + next.slot().slot() : null);
    Pictures.state(this, next.kind());
    boolean numbered = next.takesModules() || next.slot().slot() > 0;
    number.setWhole(numbered ? Integer.toString(next.slot().slot()) : "");
    icon.setIcon(next.icon());
    icon.setVisible(next.kind() != Bay.Kind.FREE);
    badge.show(next.badge());
    for (int at = 0; at < lines.size(); at++) {
      lines.get(at).setWhole(at < next.lines().size() ? next.lines().get(at) : "");
    }
    setAccessibleText(next.badge().after(next.description()));
    setNeedsLayout(true);
  }

  @Override
  protected void layoutChildren() {
    double width = getWidth();
    number.centre(0, NUMBER / 2 - 1, width);
    face.resizeRelocate(0, NUMBER, width, getHeight() - NUMBER);
    icon.resizeRelocate(Math.rint((width - ICON) / 2), NUMBER + 16, ICON, ICON);
    badge.relocate(width - BadgeView.SIZE - 2, NUMBER + 3);
    for (int at = 0; at < lines.size(); at++) {
      lines.get(at).centre(2, NUMBER + 58 + at * 17, width - 4);
    }
  }
}
