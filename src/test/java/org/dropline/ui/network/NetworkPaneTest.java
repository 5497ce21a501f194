package org.dropline.ui.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javax.imageio.ImageIO;
import org.dropline.eds.Library;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.toolchest.ToolchestFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class NetworkPaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new NetworkFeature(), new ToolchestFeature());
  }

  private NetworkView view() {
    return lookup("#network-picture").query();
  }

  private void holdGenericDeviceOverThePicture() {
    String title = Library.generic().productName();
    clickOn("#toolchest-search").write("generic");
    Parent toolchest = lookup("#toolchest-tree").query();
    await(() -> from(toolchest).lookup(title).tryQuery().isPresent());
    drag(from(toolchest).lookup(title).<Node>query(), MouseButton.PRIMARY)
        .moveBy(-12, 0)
        .moveBy(-12, 0)
        .moveTo(view())
        .moveBy(1, 0);
    await(() -> lookup(".picture-hint").query().isVisible());
  }

  @Test
  void aDragFromTheToolchestShowsItsPreviewAndAddsTheSlave() {
    open(Projects.typical());
    holdGenericDeviceOverThePicture();
    assertThat(fromFx(() -> view().drawing().views().get(6).card().kind()))
        .isEqualTo(Card.Kind.LANDING);
    drop();
    await(() -> workbench.project().module(0).slave(6).isPresent());
    assertThat(fromFx(() -> workbench.selection().nodes())).containsExactly(new NodeRef(0, 5));
  }

  @Test
  void aFullNetworkSaysWhyItTakesNoMore() {
    open(Projects.full());
    holdGenericDeviceOverThePicture();
    assertThat(lookup(".picture-hint").<Label>query().getText()).contains("no free MAC ID");
    drop();
    assertThat(project()).isEqualTo(Projects.full());
  }

  @Test
  void cardsHaveTheirWordsOnceTheyScrollOrZoomIntoView() {
    open(Projects.full());
    NetworkView view = lookup("#network-picture").query();
    Callable<Long> blank =
        () -> view.drawing().views().stream().filter(card -> card.lookup(".mac") == null).count();
    long atFirst = fromFx(blank);
    onFx(() -> view.setVvalue(0.3));
    assertThat(fromFx(blank)).isPositive().isLessThan(atFirst);
    onFx(view::zoomToFit);
    assertThat(fromFx(blank)).isZero();
  }

  @Test
  void clicksAndArrowKeysSelect() {
    open(Projects.typical());
    clickOn(view().drawing().views().get(1));
    type(KeyCode.RIGHT).push(KeyCode.SHIFT, KeyCode.RIGHT);
    await(
        () -> workbench.selection().nodes().equals(List.of(new NodeRef(0, 1), new NodeRef(0, 2))));
  }

  @Test
  void theExportHoldsEveryRowAtTwiceTheSize() throws IOException {
    open(
        Projects.with(
            Projects.empty(ModuleType.DNM200),
            Collections.nCopies(16, Projects.polled(1, 1)).toArray(Station[]::new)));
    Path file = temp.resolve("network.png");
    dialogs.file(file);
    menu("Export Network Picture…");
    awaitTasks();
    BufferedImage image = ImageIO.read(file.toFile());
    NetworkLayout layout = new NetworkLayout(17, 8);
    assertThat((double) image.getWidth()).isGreaterThan(2 * layout.width());
    assertThat((double) image.getHeight()).isGreaterThan(2 * layout.height());
    int[] lastRow = image.getRGB(0, image.getHeight() - 200, 400, 200, null, 0, 400);
    assertThat(Arrays.stream(lastRow).distinct().count()).as("shades of text").isGreaterThan(20);
  }
}
