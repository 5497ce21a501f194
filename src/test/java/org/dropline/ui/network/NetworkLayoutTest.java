package org.dropline.ui.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import org.junit.jupiter.api.Test;

class NetworkLayoutTest {
  @Test
  void cardsStayInsideThePictureApartAndOnTheTrunk() {
    Random random = new Random(5);
    for (int round = 0; round < 200; round++) {
      double width = 220 + random.nextInt(2000);
      NetworkLayout layout = NetworkLayout.wrap(1 + random.nextInt(65), width);
      assertThat(layout.width()).isLessThanOrEqualTo(width);
      Bounds picture = new BoundingBox(0, 0, layout.width(), layout.height());
      List<Bounds> placed = new ArrayList<>();
      for (int card = 0; card < layout.cards(); card++) {
        Point2D at = layout.corner(card);
        Bounds bounds =
            new BoundingBox(
                at.getX(), at.getY(), NetworkLayout.CARD_WIDTH, NetworkLayout.CARD_HEIGHT);
        assertThat(picture.contains(bounds)).isTrue();
        assertThat(placed.stream().noneMatch(bounds::intersects)).isTrue();
        placed.add(bounds);
        Point2D from = layout.trunk().get(card / layout.columns() * 2);
        Point2D to = layout.trunk().get(card / layout.columns() * 2 + 1);
        assertThat(from.getY()).isEqualTo(at.getY() - NetworkLayout.DROP);
        assertThat(bounds.getCenterX())
            .isBetween(Math.min(from.getX(), to.getX()), Math.max(from.getX(), to.getX()));
      }
    }
  }

  @Test
  void aFullNetworkFitsALaptopPaneAtTheFittingZoom() {
    double zoom = NetworkLayout.zoomToFit(64, 800, 420);
    NetworkLayout layout = NetworkLayout.wrap(64, 800 / zoom);
    assertThat(layout.height() * zoom).isLessThanOrEqualTo(420);
    assertThat(zoom).isGreaterThan(0.5);
    assertThat(NetworkLayout.zoomToFit(3, 800, 420)).isEqualTo(1);
  }

  @Test
  void arrowsStopAtTheEdges() {
    NetworkLayout layout = new NetworkLayout(7, 5);
    assertThat(layout.step(0, -1, 0)).isZero();
    assertThat(layout.step(2, 0, -1)).isEqualTo(2);
    assertThat(layout.step(4, 1, 0)).isEqualTo(5);
    assertThat(layout.step(4, 0, 1)).isEqualTo(6);
    assertThat(layout.step(5, 0, 1)).isEqualTo(5);
  }
}
