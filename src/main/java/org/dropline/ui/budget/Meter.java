package org.dropline.ui.budget;

import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;

/** Shows one {@link Budget}: its title, its figure and a bar. */
public final class Meter extends Region {
  private static final double BAR = 5;

  private final FittedText title = new FittedText("small", "muted");
  private final FittedText figure = new FittedText("figure");
  private final Region track = Pictures.styled(new Region(), "track");
  private final Region fill = Pictures.styled(new Region(), "fill");
  private Budget budget = new Budget("", "", 0, "");

  public Meter() {
    getStyleClass().add("meter");
    track.setManaged(false);
    fill.setManaged(false);
    getChildren().addAll(title, figure, track, fill);
    setMinSize(80, 42);
    setPrefSize(200, 42);
    setAccessibleRole(AccessibleRole.TEXT);
    Pictures.tip(this, () -> getAccessibleText() + "\n" + budget.help());
  }

  public void show(Budget next) {
    if (!next.equals(budget)) {
      budget = next;
      title.setWhole(next.title());
      figure.setWhole(next.figure());
      Pictures.state(this, next.level());
      setAccessibleText(next.title() + ": " + next.figure());
      setNeedsLayout(true);
    }
  }

  @Override
  protected void layoutChildren() {
    double width = getWidth();
    title.place(0, 7, width);
    figure.place(0, 24, width);
    track.resizeRelocate(0, 36, width, BAR);
    fill.setVisible(budget.share() > 0);
    fill.resizeRelocate(0, 36, Math.max(BAR, Math.rint(width * Math.min(1, budget.share()))), BAR);
  }
}
