package org.dropline.ui.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.cable.CableFeature;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class HelpTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new NetworkFeature(), new CableFeature(), new HelpFeature());
  }

  @Test
  void theManualOpensAtTheWindowPageAndSearchesAllPages() {
    menu("Keyboard Shortcuts");
    await(() -> lookup("#help-page").tryQuery().isPresent());
    assertThat(fromFx(() -> lookup("#help-page").<ScrollPane>query().getVvalue())).isPositive();
    ListView<Manual.Page> contents = lookup("#help-contents").queryListView();
    assertThat(fromFx(() -> contents.getItems().get(0).name())).isEqualTo("window.md");
    onFx(() -> lookup("#help-search").<TextField>query().setText("no-page-says-this"));
    assertThat(fromFx(contents::getItems)).isEmpty();
  }

  @Test
  void everyPageIsDrawnWithItsTitle() {
    for (Manual.Page page : Manual.bundled().pages()) {
      assertThat(fromFx(() -> new MarkdownView(page.markdown(), link -> {}).getChildren()))
          .as(page.name())
          .filteredOn(block -> block.getStyleClass().contains("h1"))
          .hasSize(1);
    }
  }

  @Test
  void theManualIsOrderedByTaskWithThePagesForContributorsLast() {
    assertThat(Manual.bundled().pages().stream().map(Manual.Page::part).distinct())
        .as("a new page needs a place in Manual.PARTS")
        .containsExactly(
            "Start",
            "Design",
            "Commission",
            "Diagnose",
            "Documents",
            "Reference",
            "For contributors");
  }

  @Test
  void f1OpensThePageForTheTabInFront() {
    showPane("timing");
    push(KeyCode.F1);
    await(() -> lookup("#help-contents").tryQuery().isPresent());
    ListView<Manual.Page> contents = lookup("#help-contents").queryListView();
    assertThat(fromFx(() -> contents.getSelectionModel().getSelectedItem().name()))
        .isEqualTo("cable.md");
    assertThat(fromFx(() -> lookup("#help-page").<ScrollPane>query().getVvalue())).isPositive();
  }
}
