package org.dropline.ui.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javax.print.DocFlavor;
import javax.print.StreamPrintServiceFactory;
import org.controlsfx.control.CheckComboBox;
import org.dropline.check.Checker;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.report.Chapter;
import org.dropline.report.Report;
import org.dropline.report.document.PdfPages;
import org.dropline.report.document.Samples;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class ReportPaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new ReportFeature());
  }

  private void press(String button) {
    onFx(() -> lookup(button).queryButton().fire());
    awaitTasks();
  }

  @Test
  void previewsAndSavesTheSelectedModulesEntrySheet() throws IOException {
    open(Projects.typical().plusModule(RackModule.of(ModuleType.DNT250, new Slot(0, 3))));
    showPane("entry-sheet");
    onFx(() -> workbench.selection().select(NodeRef.ofModule(1)));
    awaitTasks();
    await(
        () ->
            lookup(".sheet-of-paper > .image-view").queryAllAs(ImageView.class).stream()
                .anyMatch(page -> page.getImage() != null));

    dialogs.file(temp.resolve("sheet.pdf"));
    press("Save PDF…");
    assertThat(String.join("", Samples.pages(Files.readAllBytes(temp.resolve("sheet.pdf")))))
        .contains("Foreign Module")
        .doesNotContain("Valve island");
  }

  @Test
  void aSectionThatIsNotTickedIsLeftOut() throws IOException {
    open(Projects.typical());
    showPane("report");
    Path whole = temp.resolve("whole.html");
    dialogs.file(whole);
    press("Save HTML…");
    CheckComboBox<Chapter> sections = lookup("#report-sections").query();
    onFx(() -> sections.getCheckModel().clearCheck(Chapter.ENTRY_SHEET));
    Path part = temp.resolve("part.html");
    dialogs.file(part);
    press("Save HTML…");
    assertThat(Files.size(part)).isLessThan(Files.size(whole));
    assertThat(part).content().contains("Valve island");
  }

  private Optional<Image> topPage() {
    return lookup(".page-preview .list-cell").<ListCell<?>>queryAll().stream()
        .filter(cell -> cell.isVisible() && cell.getIndex() == 0 && cell.getGraphic() != null)
        .flatMap(cell -> Stream.ofNullable(((ImageView) cell.lookup(".image-view")).getImage()))
        .findFirst();
  }

  @Test
  void thePreviewFollowsZoomAndEdits() {
    open(Projects.empty(ModuleType.DNM200));
    showPane("entry-sheet");
    await(() -> topPage().isPresent());
    double width = fromFx(this::topPage).orElseThrow().getWidth();

    onFx(
        () ->
            lookup((Node node) -> "Zoom Out".equals(node.getAccessibleText()))
                .queryButton()
                .fire());
    await(() -> topPage().filter(page -> page.getWidth() < width).isPresent());

    Image before = fromFx(this::topPage).orElseThrow();
    onFx(() -> workbench.document().edit("Rename", it -> it.with(ProjectSettings.NAME, "Other")));
    await(() -> topPage().filter(page -> !page.equals(before)).isPresent());
  }

  @Test
  void theVariableListSaysThatItIsUntried() {
    open(Projects.typical());
    dialogs.file(temp.resolve("variables.csv"));
    menu("Export Variables…");
    await(() -> dialogs.shown().stream().anyMatch(text -> text.contains("has not been tried")));
    assertThat(temp.resolve("variables.csv")).content().contains("Valve_island_Online");
  }

  @Test
  void anExportNeverReplacesAProject() {
    Path file = temp.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    open(Projects.typical());
    dialogs.file(file);
    menu("Export Scan List…");
    assertThat(nextMessage()).contains("is a project file's name");
    assertThat(ProjectFile.read(file)).isEqualTo(Projects.typical());
  }

  @Test
  void printsThePagesThatTheDialogNames() {
    ByteArrayOutputStream postScript = new ByteArrayOutputStream();
    var printer =
        StreamPrintServiceFactory.lookupStreamPrintServiceFactories(
            DocFlavor.SERVICE_FORMATTED.PAGEABLE, "application/postscript")[0]
            .getPrintService(postScript);
    Report report = fromFx(() -> ReportChoices.forReport(workbench).report());
    PdfPages pages =
        new PdfPages(
            report.render(Checker.check(Projects.typical()), Report.Format.PDF, Progress.NONE));
    Platform.runLater(() -> PrintDialog.ask(workbench, pages, List.of(printer)));
    await(() -> lookup("To page").tryQuery().isPresent());
    onFx(() -> ((TextField) lookup("To page").queryAs(Label.class).getLabelFor()).setText("1"));
    press("Print");
    await(
        () ->
            workbench.log().entries().stream().anyMatch(entry -> entry.text().contains("printer")));
    assertThat(postScript.toString(StandardCharsets.ISO_8859_1)).containsOnlyOnce("%%Page:");
  }
}
