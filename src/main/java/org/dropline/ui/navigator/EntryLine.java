package org.dropline.ui.navigator;

import javafx.scene.layout.Region;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.icons.IconView;
import org.dropline.ui.picture.Badge;
import org.dropline.ui.picture.BadgeView;
import org.dropline.ui.picture.FittedText;

/**
 * Icon, name, summary and badge. It has no Label, since the tree restyles every line on an edit.
 */
final class EntryLine extends Region {
  private static final double ICON = 16;
  private static final double GAP = 6;
  private static final double RIGHT_MARGIN = 10;

  private final IconView icon = DeviceIcon.GENERIC.node(ICON);
  private final FittedText name = new FittedText("entry-name");
  private final FittedText summary = new FittedText("entry-summary");
  private final BadgeView badge = new BadgeView();
  private String wholeText = "";

  EntryLine() {
    setPrefHeight(ICON);
    icon.setManaged(false);
    badge.visibleProperty().addListener((property, before, now) -> requestLayout());
    icon.resize(ICON, ICON);
    getChildren().addAll(icon, name, summary, badge);
  }

  void show(DeviceIcon picture, String title, String detail, Badge findings) {
    icon.setIcon(picture);
    String text = title + "\n" + detail;
    if (!text.equals(wholeText)) {
      wholeText = text;
      name.setWhole(title);
      summary.setWhole(detail);
      requestLayout();
    }
    badge.show(findings);
    badge.setVisible(!findings.messages().isEmpty());
  }

  String wholeText() {
    return wholeText;
  }

  @Override
  protected void layoutChildren() {
    double left = ICON + GAP;
    double right = getWidth() - RIGHT_MARGIN;
    double middle = getHeight() / 2;
    icon.relocate(0, Math.floor(middle - ICON / 2));
    if (badge.isVisible()) {
      badge.relocate(right - ICON, middle - ICON / 2);
      right -= ICON + GAP;
    }
    // The summary shows only where the name leaves room for all of it.
    left += name.place(left, middle, right - left) + GAP;
    double taken = summary.place(left, middle, right - left);
    summary.setLayoutX(Math.floor(right - taken));
    summary.setVisible(!summary.cut());
  }
}
