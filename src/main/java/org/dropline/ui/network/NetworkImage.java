package org.dropline.ui.network;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Scene;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.layout.VBox;
import javafx.scene.transform.Scale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.dropline.project.RackModule;
import org.dropline.support.UserFiles;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.Workbench;

/** Saves a network's picture as a PNG file, whatever the pane's size, zoom and selection. */
final class NetworkImage {
  private static final int COLUMNS = 8;

  /** Twice the screen's resolution, so that it prints well. */
  private static final double SCALE = 2;

  private NetworkImage() {}

  static void export(Workbench workbench) {
    int module = workbench.selection().module().orElseThrow();
    workbench
        .dialogs()
        .saveFile(
            "Export Network Picture", "network.png", new Dialogs.FileKind("PNG images", "png"))
        .ifPresent(
            file -> {
              Image image = draw(workbench, module);
              workbench
                  .tasks()
                  .run(
                      "Export picture",
                      progress -> write(image, file),
                      written -> workbench.log().info("Saved the network picture as " + written));
            });
  }

  private static Image draw(Workbench workbench, int index) {
    List<Card> cards =
        Card.of(workbench.document().checked(), index, workbench.marks().of(index)).stream()
            .filter(card -> card.kind() != Card.Kind.VACANCY)
            .toList();
    NetworkDrawing drawing = new NetworkDrawing();
    drawing.show(cards, new NetworkLayout(cards.size(), Math.min(cards.size(), COLUMNS)));
    drawing.furnishDownTo(drawing.getHeight());
    RackModule module = workbench.project().module(index);
    String title =
        workbench.document().title() + ": " + module.label() + ", " + module.baudKbps() + " kbit/s";
    VBox sheet =
        Pictures.styled(new VBox(Widgets.label(title, "strong"), drawing), "network-sheet");
    Pictures.style(sheet, "network-sheet");
    Scene scene = new Scene(sheet);
    workbench
        .window()
        .ifPresent(window -> scene.getStylesheets().addAll(window.getScene().getStylesheets()));
    SnapshotParameters scaled = new SnapshotParameters();
    scaled.setTransform(new Scale(SCALE, SCALE));
    return sheet.snapshot(scaled, null);
  }

  private static Path write(Image image, Path file) {
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    int[] pixels = new int[width * height];
    image
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, width, height, pixels, 0, width);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    UserFiles.write(file, bytes.toByteArray());
    return file;
  }
}
