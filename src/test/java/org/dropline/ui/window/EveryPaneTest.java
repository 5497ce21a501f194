package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TreeView;
import javafx.scene.text.Text;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.files.ExampleProject;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

/** Rules that hold for all features together. */
class EveryPaneTest extends WindowTestBase {
  private List<MenuItem> items(String menu) {
    return fromFx(
        () ->
            workbench.commands().stream()
                .filter(command -> command.place().startsWith(menu))
                .map(MenuCommand::item)
                .toList());
  }

  private static Bounds onScene(Node node) {
    return node.localToScene(node.getLayoutBounds());
  }

  @Test
  void aNarrowWindowDropsToolbarButtonsAndKeepsTheLinkAndTheLimits() {
    open(Projects.typical());
    Callable<List<Node>> shown =
        () -> lookup(".tools > .button").queryAll().stream().filter(Node::isVisible).toList();
    int all = fromFx(() -> lookup(".tools > .button").queryAll().size());
    assertThat(fromFx(shown)).hasSize(all);

    // 1366 pixels at 200 %.
    onFx(() -> stage.setWidth(683));
    await(() -> shown.call().size() < all);
    Bounds link = fromFx(() -> onScene(lookup("#link").query()));
    assertThat(link.getMaxX()).isLessThanOrEqualTo(683);
    assertThat(link.getWidth()).isGreaterThan(120);
    assertThat(fromFx(shown))
        .isNotEmpty()
        .allSatisfy(
            button ->
                assertThat(fromFx(() -> onScene(button)).getMaxX())
                    .isLessThanOrEqualTo(link.getMinX()));
    await(
        () ->
            lookup(".meter > .figure").queryAll().stream()
                .anyMatch(figure -> ((FittedText) figure).getText().matches("[0-9]+ ?/ ?3,972")));

    onFx(() -> stage.setWidth(1366));
    await(() -> shown.call().size() == all);
  }

  @Test
  void everyTabHasItsPlaceInTheManual() throws IOException {
    WindowContributions parts = fromFx(() -> new WindowContributions(workbench));
    onFx(() -> features().forEach(feature -> feature.install(workbench, parts)));
    for (Workspace workspace : Workspace.values()) {
      for (WorkspaceTabs.Page page : parts.centre.pages(workspace)) {
        String[] link = (page.manualPage() + "#").split("#", -1);
        assertThat(Files.readAllLines(Path.of("docs", link[0])))
            .as(page.manualPage())
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
            .anyMatch(heading -> link[1].isEmpty() || heading.equals(link[1]));
      }
    }
  }

  @Test
  void noKeyHasTwoMeanings() {
    assertThat(items("").stream().map(MenuItem::getAccelerator).filter(Objects::nonNull))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyTabShowsEveryKindOfProjectAndNamesItsControls() {
    Set<String> unnamed = new TreeSet<>();
    for (MenuItem item : items("View")) {
      if (item.getId() != null && item.getId().startsWith("show-")) {
        for (Project project :
            List.of(
                ExampleProject.create(),
                Project.of("", Cpu.CPU311),
                Projects.empty(ModuleType.DNS201),
                Projects.random(3))) {
          open(project);
          onFx(item::fire);
          onFx(() -> collectUnnamed(stage.getScene().getRoot(), item.getText(), unnamed));
        }
      }
    }
    awaitTasks();
    assertThat(items("View")).filteredOn(item -> item.getId() != null).hasSizeGreaterThan(6);
    assertThat(unnamed).isEmpty();
  }

  /**
   * A node left waiting under a root that is not stops all layout in the tabs, and values go stale.
   */
  @Test
  void layoutComesToRest() {
    open(Projects.full());
    awaitTasks();
    onFx(() -> workbench.selection().select(new NodeRef(0, 40)));
    await(
        () -> {
          Platform.requestNextPulse();
          return !awaitsLayout(stage.getScene().getRoot());
        });
  }

  private static boolean awaitsLayout(Node node) {
    return node.isVisible()
        && node instanceof Parent parent
        && (parent.isNeedsLayout()
            || parent.getChildrenUnmodifiable().stream().anyMatch(EveryPaneTest::awaitsLayout));
  }

  private static void collectUnnamed(Node node, String tab, Set<String> unnamed) {
    boolean input =
        node instanceof TextInputControl
            || node instanceof ComboBox
            || node instanceof ButtonBase
            || node instanceof ListView
            || node instanceof TableView
            || node instanceof TreeView;
    if (input && node.isVisible()) {
      Object name =
          node instanceof Labeled labeled && node.getAccessibleText() == null
              ? labeled.getText()
              : node.getAccessibleText();
      if (Objects.toString(name, "").isBlank()
          && node.queryAccessibleAttribute(AccessibleAttribute.LABELED_BY) == null) {
        unnamed.add(tab + ": " + node.getClass().getSimpleName() + " #" + node.getId());
      }
    } else if (node instanceof Parent parent && node.isVisible()) {
      parent.getChildrenUnmodifiable().forEach(child -> collectUnnamed(child, tab, unnamed));
    }
  }

  @Test
  void atTwiceTheScaleEveryButtonAndLabelIsInSightOrCanBeScrolledTo() {
    open(ExampleProject.create());
    onFx(
        () -> {
          stage.setWidth(683);
          stage.setHeight(352);
        });
    await(() -> stage.getScene().getHeight() == 352 && stage.getScene().getWidth() == 683);
    Set<String> hidden = new TreeSet<>();
    for (MenuItem item : items("View >")) {
      onFx(item::fire);
      onFx(
          () -> {
            Node pane =
                lookup("#centre")
                    .<TabPane>query()
                    .getSelectionModel()
                    .getSelectedItem()
                    .getContent();
            for (Node text : pane.lookupAll(".wide-pane .label > .text")) {
              if (((Text) text).getText().equals("...") && shown(text)) {
                hidden.add(item.getText() + ": " + text.getParent());
              }
            }
            for (Node button : pane.lookupAll(".button")) {
              if (button.isVisible() && !reachable(button, onScene(button))) {
                hidden.add(item.getText() + ": " + button);
              }
            }
          });
    }
    awaitTasks();
    assertThat(hidden).isEmpty();
  }

  private static boolean shown(Node node) {
    return node == null || (node.isVisible() && shown(node.getParent()));
  }

  private static boolean reachable(Node node, Bounds button) {
    if (node == null) {
      return button.getMaxX() <= 683 && button.getMaxY() <= 352 - 26;
    }
    return !node.isVisible()
        || (node instanceof ScrollPane scroll && onScene(scroll.getContent()).contains(button))
        || reachable(node.getParent(), button);
  }
}
