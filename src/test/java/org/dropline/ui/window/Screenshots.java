package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javax.imageio.ImageIO;
import org.dropline.project.NodeRef;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.Test;

/** Redraws docs/images. Its name keeps it out of a normal run: mvn -q test -Dtest=Screenshots. */
class Screenshots extends WindowTestBase {
  @Test
  void theExample() throws IOException {
    open(ExampleProject.create());
    onFx(() -> workbench.selection().select(new NodeRef(0, 1)));
    save("window");
  }

  @Test
  void theWelcomePage() throws IOException {
    showPane("welcome");
    save("welcome");
  }

  @Test
  void theExamplesTrafficInTheDarkTheme() throws IOException {
    open(ExampleProject.create());
    onFx(() -> workbench.theme().dark().set(true));
    menu("Listen to Traffic");
    await(
        () -> lookup("#traffic-status").queryLabeled().getText().matches("[2-9],\\d{3} frames.*"));
    save("dark");
  }

  private void save(String name) throws IOException {
    await(
        () ->
            workbench.tasks().jobs().stream().allMatch(job -> job.title().startsWith("Listening")));
    WritableImage picture = fromFx(() -> stage.getScene().snapshot(null));
    int width = (int) picture.getWidth();
    int height = (int) picture.getHeight();
    int[] pixels = new int[width * height];
    picture
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, pixels, 0, width);
    Path file = Files.createDirectories(Path.of("docs", "images")).resolve(name + ".png");
    assertThat(ImageIO.write(image, "png", file.toFile())).isTrue();
  }
}
