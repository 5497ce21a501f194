package org.dropline.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.dropline.project.NodeRef;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.files.ExampleProject;
import org.dropline.ui.memory.MemoryFeature;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.NodeQueryUtils;

class ConnectionsPaneTest extends WindowTestBase {
  private static final NodeRef CONVEYOR = new NodeRef(0, 1);

  @Override
  protected List<Feature> features() {
    return List.of(new NetworkFeature(), new MemoryFeature());
  }

  private Bounds place(String query) {
    return fromFx(
        () -> {
          Node node = lookup(query).match(NodeQueryUtils.isVisible()).query();
          return node.localToScene(node.getLayoutBounds());
        });
  }

  private List<String> texts(String query) {
    return fromFx(
        () ->
            lookup(query).match(NodeQueryUtils.isVisible()).<Labeled>queryAll().stream()
                .map(Labeled::getText)
                .toList());
  }

  @BeforeEach
  void selectTheConveyor() {
    open(ExampleProject.create());
    onFx(() -> workbench.selection().select(CONVEYOR));
  }

  @Test
  void bothConnectionsAreInSightSideBySideWithTheirBytes() {
    Bounds pane = place("#connections");
    assertThat(pane.getMaxY()).isLessThan(768);
    for (String field : List.of("type", "inputBytes", "input", "outputBytes", "updateMs")) {
      Bounds first = place("#field-connection1-" + field);
      Bounds second = place("#field-connection2-" + field);
      assertThat(pane.contains(first) && pane.contains(second)).as(field).isTrue();
      assertThat(second.getMinY()).isEqualTo(first.getMinY());
      assertThat(second.getMinX()).isGreaterThan(first.getMaxX());
    }
    assertThat(texts(".byte-count > .label"))
        .containsExactlyInAnyOrder("Inputs 6 / 255 bytes", "Outputs 4 / 255 bytes");
  }

  @Test
  void typedTextFollowsItsFieldIntoTheInspector() {
    onFx(() -> workbench.focusField("connection1.inputBytes"));
    write("4x");
    showPane("memory");
    assertThat(fromFx(() -> lookup("#connections").match(NodeQueryUtils.isVisible()).tryQuery()))
        .isEmpty();
    assertThat(
            fromFx(
                () ->
                    lookup("#inspector #field-connection1-inputBytes")
                        .queryTextInputControl()
                        .getText()))
        .isEqualTo("4x");
  }

  @Test
  void oneWrongSizeIsOneMessageOneLineAndOneRedNode() {
    onFx(() -> workbench.focusField("connection1.inputBytes"));
    write("300");
    push(KeyCode.ENTER);
    await(() -> workbench.project().station(CONVEYOR).connection1().input().bytes() == 300);
    assertThat(texts(".field-remark > .label")).containsExactly("Over the limit of 255 bytes");
    assertThat(texts("#slave-input-bytes > .label"))
        .containsExactly("Inputs 302 / 255 bytes, 47 too many");
    assertThat(texts("#problem-count")).containsExactly("1 error");
    assertThat(
            fromFx(
                () ->
                    lookup(".node-card")
                        .match(
                            (Node card) ->
                                card.getPseudoClassStates()
                                    .contains(PseudoClass.getPseudoClass("faulty")))
                        .queryAll()))
        .hasSize(1);
    ListView<?> problems = lookup("#problems").queryListView();
    assertThat(fromFx(() -> problems.getItems().size())).isEqualTo(1);
    clickOn(
        fromFx(() -> lookup("#problems .fold").match(NodeQueryUtils.isVisible()).<Node>query()));
    await(() -> problems.getItems().size() == workbench.document().checked().findings().size());
    assertThat(fromFx(() -> problems.getItems().size())).isGreaterThan(1);
  }

  @Test
  void theSelectedCardIsNotCoveredByItsConnections() {
    open(Projects.full());
    moveTo("#link");
    onFx(() -> workbench.selection().select(new NodeRef(0, 40)));
    await(
        () -> {
          Node card =
              lookup(".node-card")
                  .match(
                      (Node each) ->
                          each.getPseudoClassStates()
                              .contains(PseudoClass.getPseudoClass("selected")))
                  .query();
          Node picture = lookup("#network-picture").query();
          return picture
              .localToScene(picture.getLayoutBounds())
              .contains(card.localToScene(card.getLayoutBounds()));
        });
  }
}
