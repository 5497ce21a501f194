package org.dropline.ui.report;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.StackPane;
import javafx.stage.Window;
import org.dropline.report.document.Paper;
import org.dropline.report.document.PdfPages;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The pages of a PDF, one below the other. Only those in view are drawn, in the background. */
final class PagePreview extends ListView<Integer> {
  private static final double[] ZOOMS = {0.55, 0.85, 1.2, 1.6, 2.2};
  private static final double MARGIN = 8;

  private final Workbench workbench;
  private final ThreadPoolExecutor painter =
      new ThreadPoolExecutor(
          0,
          1,
          2,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "Page preview");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable PdfPages pages;
  private Paper paper = Paper.A4;
  private int zoom = 2;

  PagePreview(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().addAll("page-preview", "edge-to-edge");
    setAccessibleText("Preview of the pages");
    setPlaceholder(Widgets.label("Laying out the pages…", "muted"));
    setCellFactory(list -> new PageCell());
  }

  void show(PdfPages shown, Paper size) {
    pages = shown;
    paper = size;
    if (getItems().size() != shown.count()) {
      getItems().setAll(IntStream.range(0, shown.count()).boxed().toList());
    }
    zoom(0);
  }

  void zoom(int steps) {
    zoom = Math.max(0, Math.min(ZOOMS.length - 1, zoom + steps));
    setFixedCellSize(Math.ceil(paper.height() * ZOOMS[zoom]) + MARGIN + 2);
    refresh();
  }

  private static Image convert(BufferedImage page) {
    int width = page.getWidth();
    int height = page.getHeight();
    WritableImage image = new WritableImage(width, height);
    image
        .getPixelWriter()
        .setPixels(
            0,
            0,
            width,
            height,
            PixelFormat.getIntArgbInstance(),
            page.getRGB(0, 0, width, height, null, 0, width),
            0,
            width);
    return image;
  }

  private final class PageCell extends ListCell<Integer> {
    private final ImageView picture = new ImageView();
    private final StackPane sheet = new StackPane(picture);
    private volatile List<Object> wanted = List.of();

    PageCell() {
      sheet.getStyleClass().add("sheet-of-paper");
      sheet.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    }

    @Override
    protected void updateItem(@Nullable Integer page, boolean empty) {
      super.updateItem(page, empty);
      PdfPages source = pages;
      if (empty || page == null || source == null) {
        wanted = List.of();
        setGraphic(null);
        return;
      }
      setGraphic(sheet);
      setAccessibleText("Page " + (page + 1) + " of " + source.count());
      picture.setFitWidth(Math.floor(paper.width() * ZOOMS[zoom]));
      picture.setFitHeight(Math.floor(paper.height() * ZOOMS[zoom]));
      double scale = ZOOMS[zoom] * workbench.window().map(Window::getOutputScaleX).orElse(1.0);
      List<Object> request = List.of(source, page, scale);
      if (!request.equals(wanted)) {
        wanted = request;
        picture.setImage(null);
        // The list hands a cell many pages while it measures; only the last one is drawn.
        Platform.runLater(() -> painter.execute(() -> paint(request, source, page, scale)));
      }
    }

    private void paint(List<Object> request, PdfPages source, int page, double scale) {
      if (request.equals(wanted)) {
        try {
          Image image = convert(source.image(page, scale));
          Platform.runLater(
              () -> picture.setImage(request.equals(wanted) ? image : picture.getImage()));
        } catch (RuntimeException | LinkageError failure) {
          Platform.runLater(() -> workbench.failures().show("Preview", failure));
        }
      }
    }
  }
}
