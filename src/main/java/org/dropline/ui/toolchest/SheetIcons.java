package org.dropline.ui.toolchest;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.StackPane;
import org.apache.commons.imaging.formats.ico.IcoImageParser;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cip.Identity;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.icons.IconView;
import org.dropline.ui.workbench.SharedCatalog;

/** The vendors' own icons, decoded in the background as rows come into view. */
final class SheetIcons {
  private static final int LARGEST_SIDE = 512;
  private static final int PNG_START = 0x474E5089;

  private final SharedCatalog catalog;
  private final Map<String, Optional<Image>> known = new HashMap<>();
  private final Executor loader =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingDeque<>());
  private final Runnable loaded;

  SheetIcons(SharedCatalog catalog, Runnable loaded) {
    this.catalog = catalog;
    this.loaded = loaded;
    catalog.onChange(() -> known.values().removeIf(Optional::isEmpty));
  }

  /** The vendor's icon once it is loaded; until then, and without one, that of the device type. */
  final class View extends StackPane {
    private final IconView drawn;
    private final ImageView vendors = new ImageView();
    private final StackPane paper = new StackPane(vendors);

    View(double size) {
      drawn = DeviceIcon.MASTER.node(size);
      vendors.setFitWidth(size);
      vendors.setFitHeight(size);
      // Vendors draw for a light background.
      paper.setStyle("-fx-background-color: white; -fx-background-radius: 2;");
      paper.setMaxSize(size, size);
      getChildren().addAll(drawn, paper);
    }

    void show(Tool tool) {
      Image image = null;
      if (tool instanceof Tool.ForRack module) {
        drawn.setIcon(module.type().master() ? DeviceIcon.MASTER : DeviceIcon.SLAVE_MODULE);
      } else if (tool instanceof Tool.ForNetwork device) {
        Identity identity = device.entry().sheet().nameplate().identity();
        drawn.setIcon(DeviceIcon.ofDeviceType(identity == null ? 0 : identity.deviceType()));
        image = image(device.entry()).orElse(null);
      }
      vendors.setImage(image);
      drawn.setVisible(image == null);
      paper.setVisible(image != null);
    }
  }

  private Optional<Image> image(CatalogEntry entry) {
    String id = entry.sheet().id();
    if (known.putIfAbsent(id, Optional.empty()) == null) {
      loader.execute(
          () ->
              catalog
                  .get()
                  .icon(entry)
                  .flatMap(SheetIcons::decode)
                  .ifPresent(
                      picture ->
                          Platform.runLater(
                              () -> {
                                known.put(id, Optional.of(toImage(picture)));
                                loaded.run();
                              })));
    }
    return known.getOrDefault(id, Optional.empty());
  }

  /** The picture nearest to 32 pixels in an .ico file; empty when the file is damaged. */
  static Optional<BufferedImage> decode(byte[] icon) {
    try {
      return modest(icon)
          ? new IcoImageParser()
              .getAllBufferedImages(icon).stream()
                  .min(Comparator.comparingInt(picture -> Math.abs(picture.getWidth() - 32)))
          : Optional.empty();
    } catch (IOException | RuntimeException e) {
      // The decoder fails in many unchecked ways, and an icon is only decoration.
      return Optional.empty();
    }
  }

  /** The decoder allocates whatever the headers ask for, so they are checked first. */
  private static boolean modest(byte[] icon) {
    ByteBuffer bytes = ByteBuffer.wrap(icon).order(ByteOrder.LITTLE_ENDIAN);
    int count = bytes.getChar(4);
    for (int entry = 0; entry < count; entry++) {
      int length = bytes.getInt(14 + 16 * entry);
      int start = bytes.getInt(18 + 16 * entry);
      boolean png = bytes.getInt(start) == PNG_START;
      int width = png ? Integer.reverseBytes(bytes.getInt(start + 16)) : bytes.getInt(start + 4);
      int height = png ? Integer.reverseBytes(bytes.getInt(start + 20)) : bytes.getInt(start + 8);
      int colours = png ? 0 : bytes.getInt(start + 32);
      if (length > icon.length
          || IntStream.of(width, height, colours)
              .anyMatch(size -> size < 0 || size > LARGEST_SIDE)) {
        return false;
      }
    }
    return count <= 32;
  }

  private static Image toImage(BufferedImage picture) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    int[] pixels = picture.getRGB(0, 0, width, height, null, 0, width);
    WritableImage image = new WritableImage(width, height);
    image
        .getPixelWriter()
        .setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    return image;
  }
}
