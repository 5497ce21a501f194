package org.dropline.ui.network;

import java.util.Objects;
import javafx.geometry.Bounds;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import org.dropline.support.Numbers;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.icons.IconView;
import org.dropline.ui.picture.BadgeView;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Card} and its drop line. */
final class CardView extends Region {
  private static final double PAD = 9;
  private static final double ICON = 22;
  private static final double HEAD = 17;

  private @Nullable Face face;
  private @Nullable MarkView mark;
  private Card card;
  private boolean brief;

  CardView(Card initial) {
    card = initial;
    setManaged(false);
    resize(NetworkLayout.CARD_WIDTH, NetworkLayout.CARD_HEIGHT);
    setAccessibleRole(AccessibleRole.LIST_ITEM);
  }

  /** Puts the words and the icon in. Making and styling them is most of what a card costs. */
  void furnish() {
    if (face == null) {
      getStyleClass().add("node-card");
      face = new Face();
      Pictures.tip(this, () -> card.description());
      draw();
    }
  }

  Card card() {
    return card;
  }

  void show(Card next) {
    if (!Objects.equals(next, card)) {
      card = next;
      draw();
    }
  }

  /** Far out, the MAC ID and the name grow to stay legible, and the small print goes. */
  void setBrief(boolean far) {
    if (far != brief) {
      brief = far;
      Pictures.state(this, "brief", far);
      draw();
    }
  }

  private void draw() {
    if (face == null) {
      return;
    }
    Pictures.state(this, card.kind());
    Pictures.state(this, "faulty", card.badge().error());
    face.draw();
    LiveMarks.Mark live = card.mark();
    if (live != null && mark == null) {
      mark = new MarkView();
      getChildren().add(mark);
    }
    if (mark != null) {
      mark.show(live);
    }
    setAccessibleText(card.description());
    requestLayout();
  }

  @Override
  protected void layoutChildren() {
    if (face != null) {
      face.place(getWidth() - 2 * PAD);
    }
  }

  /** The drop line, the icon, the words and the badge. */
  private final class Face {
    private final IconView icon = card.icon().node(ICON);
    private final FittedText mac = new FittedText("mac");
    private final FittedText name = new FittedText("name");
    private final FittedText first = new FittedText("small", "muted");
    private final FittedText second = new FittedText("small", "muted");
    private final BadgeView badge = new BadgeView();

    Face() {
      Region drop = Pictures.styled(new Region(), "drop");
      drop.setManaged(false);
      drop.resizeRelocate(getWidth() / 2 - 1, -NetworkLayout.DROP, 2, NetworkLayout.DROP);
      icon.setManaged(false);
      icon.resizeRelocate(PAD - 2, HEAD - ICON / 2, ICON, ICON);
      badge.relocate(getWidth() - PAD - BadgeView.SIZE + 2, HEAD - BadgeView.SIZE / 2);
      getChildren().addAll(drop, icon, mac, name, first, second, badge);
    }

    void draw() {
      icon.setIcon(card.icon());
      mac.setWhole(Numbers.twoDigits(card.mac()));
      name.setWhole(card.name());
      first.setWhole(card.line(0));
      second.setWhole(card.line(1));
      first.setVisible(!brief);
      second.setVisible(!brief);
      badge.show(card.badge());
      badge.setScaleX(brief ? 1.5 : 1);
      badge.setScaleY(brief ? 1.5 : 1);
    }

    void place(double room) {
      mac.place(PAD + ICON + 3, HEAD, room - ICON - BadgeView.SIZE);
      name.place(PAD, brief ? 50 : 37, room);
      first.place(PAD, 53, room);
      second.place(PAD, 67, room);
    }
  }

  /** A live node's state, as a tag over the card's lower edge. */
  private static final class MarkView extends Region {
    private static final double HEIGHT = 16;

    private final Region tag = Pictures.styled(new Region(), "tag");
    private final FittedText text = new FittedText("small");

    MarkView() {
      getStyleClass().add("live-mark");
      setManaged(false);
      tag.setManaged(false);
      resizeRelocate(0, NetworkLayout.CARD_HEIGHT - 5, NetworkLayout.CARD_WIDTH, HEIGHT);
      getChildren().addAll(tag, text);
    }

    void show(LiveMarks.@Nullable Mark mark) {
      setVisible(mark != null);
      if (mark != null) {
        Pictures.state(this, mark.tone());
        text.setWhole(mark.text());
        requestLayout();
      }
    }

    @Override
    protected void layoutChildren() {
      text.centre(8, HEIGHT / 2, getWidth() - 16);
      Bounds words = text.getBoundsInParent();
      tag.resizeRelocate(
          words.getMinX() - 7, words.getMinY() - 1, words.getWidth() + 14, words.getHeight() + 2);
    }
  }
}
