package org.dropline.ui.budget;

import java.util.regex.Pattern;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;

/** Shows one {@link Budget}: its title, its figure and a bar. */
public final class Meter extends Region {
  private static final double BAR = 5;
  private static final Pattern ASIDE = Pattern.compile(" \\(.*\\)");
  private static final Pattern AFTER_THE_FIGURE = Pattern.compile(" bytes$|, .*");
  private static final Pattern LIMIT = Pattern.compile("/.*");
  private static final Pattern SPACE = Pattern.compile(" ");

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
    setMinSize(70, 42);
    setPrefSize(200, 42);
    setAccessibleRole(AccessibleRole.TEXT);
    Pictures.tip(this, () -> getAccessibleText() + "\n" + budget.help());
  }

  public void show(Budget next) {
    if (!next.equals(budget)) {
      budget = next;
      Pictures.state(this, next.level());
      setAccessibleText(next.title() + ": " + next.figure());
      setNeedsLayout(true);
    }
  }

  /** Leaves out one part after another before any digit is cut off. */
  private void place(FittedText line, double middle, String whole, Pattern... parts) {
    String text = whole;
    line.setWhole(text);
    line.place(0, middle, getWidth());
    for (int at = 0; at < parts.length && line.cut(); at++) {
      text = parts[at].matcher(text).replaceAll("");
      line.setWhole(text);
      line.place(0, middle, getWidth());
    }
  }

  @Override
  protected void layoutChildren() {
    double width = getWidth();
    place(title, 7, budget.title(), ASIDE);
    place(figure, 24, budget.figure(), AFTER_THE_FIGURE, SPACE, LIMIT);
    track.resizeRelocate(0, 36, width, BAR);
    fill.setVisible(budget.share() > 0);
    fill.resizeRelocate(0, 36, Math.max(BAR, Math.rint(width * Math.min(1, budget.share()))), BAR);
  }
}
