package org.dropline.ui.help;

import java.net.URL;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;

/** One Markdown page as JavaFX nodes. */
final class MarkdownView extends VBox {
  private static final Parser PARSER =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();

  private final Consumer<String> follow;
  private final Map<String, Region> headings = new HashMap<>();

  MarkdownView(String markdown, Consumer<String> follow) {
    this.follow = follow;
    getStyleClass().add("markdown");
    children(PARSER.parse(markdown)).forEach(node -> getChildren().add(block(node)));
  }

  /** The heading that a link names after its "#". */
  Optional<Region> heading(String anchor) {
    return Optional.ofNullable(headings.get(anchor));
  }

  private Region block(Node node) {
    if (node instanceof Heading heading) {
      TextFlow flow = flow(node, "h" + Math.min(3, heading.getLevel()));
      headings.put(
          plain(node).toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'), flow);
      return flow;
    }
    if (node instanceof FencedCodeBlock code) {
      return code(code.getLiteral());
    }
    if (node instanceof IndentedCodeBlock code) {
      return code(code.getLiteral());
    }
    if (node instanceof TableBlock) {
      return table(node);
    }
    if (node instanceof ListBlock) {
      return list(node);
    }
    if (node instanceof Paragraph) {
      return flow(node);
    }
    VBox box = new VBox(6);
    children(node).forEach(child -> box.getChildren().add(block(child)));
    return box;
  }

  private static Region code(String text) {
    Label label = Widgets.paragraph(text.stripTrailing(), "code-block", "mono");
    label.setMaxWidth(Double.MAX_VALUE);
    label.setContextMenu(
        new ContextMenu(Action.of("Copy", () -> Widgets.copyText(text)).menuItem()));
    return label;
  }

  private Region list(Node list) {
    VBox box = new VBox(4);
    for (Node item : children(list)) {
      Label mark =
          Widgets.label(list instanceof OrderedList ? (box.getChildren().size() + 1) + "." : "•");
      mark.setMinWidth(24);
      box.getChildren().add(new HBox(mark, block(item)));
    }
    return box;
  }

  private Region table(Node table) {
    GridPane grid = new GridPane();
    int[] longest = new int[children(table.getFirstChild().getFirstChild()).size()];
    int row = 0;
    for (Node section : children(table)) {
      for (Node line : children(section)) {
        List<Node> cells = children(line);
        for (int column = 0; column < longest.length; column++) {
          Node cell = cells.get(column);
          longest[column] = Math.max(longest[column], plain(cell).length());
          grid.add(flow(cell, section instanceof TableHead ? "th" : "td"), column, row);
        }
        row++;
      }
    }
    // Width by the root of the length, so that a column of prose does not squeeze the others.
    double[] shares = Arrays.stream(longest).mapToDouble(length -> Math.sqrt(length + 2)).toArray();
    for (double share : shares) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100 * share / Arrays.stream(shares).sum());
      grid.getColumnConstraints().add(column);
    }
    return grid;
  }

  private TextFlow flow(Node parent, String... styleClasses) {
    TextFlow flow = new TextFlow();
    flow.getStyleClass().addAll(styleClasses);
    flow.setLineSpacing(3);
    children(parent).forEach(node -> inline(node, "plain", flow));
    return flow;
  }

  private void inline(Node node, String style, TextFlow flow) {
    if (node instanceof Image image) {
      picture(image.getDestination(), flow);
    } else if (node instanceof Link link) {
      Hyperlink anchor = new Hyperlink(plain(link));
      anchor.setMnemonicParsing(false);
      anchor.setOnAction(event -> follow.accept(link.getDestination()));
      flow.getChildren().add(anchor);
    } else if (node instanceof StrongEmphasis || node instanceof Emphasis) {
      String inner = node instanceof Emphasis ? "italic" : "bold";
      children(node).forEach(child -> inline(child, inner, flow));
    } else {
      Text text = new Text(plain(node));
      text.getStyleClass().add(node instanceof Code ? "mono" : style);
      flow.getChildren().add(text);
    }
  }

  private void picture(String path, TextFlow flow) {
    URL resource = MarkdownView.class.getResource("/docs/" + path);
    if (resource != null) {
      ImageView view = new ImageView(resource.toExternalForm());
      view.setPreserveRatio(true);
      view.setFitWidth(Math.min(680, view.getImage().getWidth()));
      flow.getChildren().add(view);
    }
  }

  private static String plain(Node node) {
    if (node instanceof org.commonmark.node.Text text) {
      return text.getLiteral();
    }
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    if (node instanceof HtmlInline html) {
      return html.getLiteral().startsWith("<br") ? "\n" : html.getLiteral();
    }
    if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      return node instanceof HardLineBreak ? "\n" : " ";
    }
    return children(node).stream().map(MarkdownView::plain).collect(Collectors.joining());
  }

  private static List<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }
}
