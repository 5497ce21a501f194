package org.dropline.ui.report;

import java.awt.image.BufferedImage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.ContentDisplay;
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
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The pages of a PDF, one below the other. Only those in view are drawn, in the background. */
final class PagePreview extends ListView<PagePreview.Page> {
  private static final double[] ZOOMS = {0.55, 0.85, 1.2, 1.6, 2.2};
  private static final double MARGIN = 8;

  /** All that a picture depends on, so that a cell is told of every change. */
  record Page(PdfPages source, int index, Paper paper, double zoom) {}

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
  private int zoom = 2;

  PagePreview(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().addAll("page-preview", "edge-to-edge");
    setAccessibleText("Preview of the pages");
    setPlaceholder(Widgets.label("Laying out the pages…", "muted"));
    setCellFactory(list -> new PageCell());
  }

  void show(PdfPages pages, Paper paper) {
    setFixedCellSize(Math.ceil(paper.height() * ZOOMS[zoom]) + MARGIN + 2);
    getItems()
        .setAll(
            IntStream.range(0, pages.count())
                .mapToObj(at -> new Page(pages, at, paper, ZOOMS[zoom]))
                .toList());
  }

  void zoom(int steps) {
    zoom = Math.max(0, Math.min(ZOOMS.length - 1, zoom + steps));
    getItems().stream().findFirst().ifPresent(page -> show(page.source(), page.paper()));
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

  private final class PageCell extends ListCell<Page> {
    private final ImageView picture = new ImageView();
    private final StackPane sheet = new StackPane(picture);
    private volatile @Nullable Page wanted;

    PageCell() {
      sheet.getStyleClass().add("sheet-of-paper");
      sheet.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
      setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    }

    @Override
    protected void updateItem(@Nullable Page page, boolean empty) {
      super.updateItem(page, empty);
      setGraphic(page == null ? null : sheet);
      if (page == null || page.equals(wanted)) {
        return;
      }
      wanted = page;
      setAccessibleText("Page " + (page.index() + 1) + " of " + page.source().count());
      picture.setFitWidth(Math.floor(page.paper().width() * page.zoom()));
      picture.setFitHeight(Math.floor(page.paper().height() * page.zoom()));
      picture.setImage(null);
      double scale = page.zoom() * workbench.window().map(Window::getOutputScaleX).orElse(1.0);
      // The list hands a cell many pages while it measures; only the last one is drawn.
      Platform.runLater(() -> painter.execute(() -> paint(page, scale)));
    }

    @Override
    protected void layoutChildren() {
      super.layoutChildren();
      sheet.autosize();
      sheet.relocate(Math.max(0, Math.floor((getWidth() - sheet.getWidth()) / 2)), MARGIN);
    }

    private void paint(Page page, double scale) {
      if (page.equals(wanted)) {
        try {
          Image image = convert(page.source().image(page.index(), scale));
          Platform.runLater(
              () -> picture.setImage(page.equals(wanted) ? image : picture.getImage()));
        } catch (RuntimeException | LinkageError failure) {
          Platform.runLater(() -> workbench.failures().show("Preview", failure));
        }
      }
    }
  }
}
