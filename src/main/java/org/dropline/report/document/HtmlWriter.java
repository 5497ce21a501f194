package org.dropline.report.document;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Writes a document as one HTML file that loads nothing and runs nothing. */
public final class HtmlWriter {
  private static final String STYLE =
      """
      body { font: 14px/1.45 "Segoe UI", "Liberation Sans", Arial, sans-serif; color: #1f2328;
        background: #fff; max-width: 62em; margin: 2em auto; padding: 0 1em; }
      h1 { margin-bottom: 0; }
      h2 { color: #0b5cad; border-bottom: 1px solid; margin-top: 1.8em; }
      h2, h3 { break-after: avoid; }
      h1, h2, h3, p, td { overflow-wrap: break-word; white-space: pre-line; }
      header p, footer { color: #59636e; }
      footer { border-top: 1px solid #c8cfd6; margin-top: 2em; }
      table { border-collapse: collapse; width: 100%; margin: .6em 0 1.2em; }
      th { background: #eef1f4; text-align: left; }
      th, td { padding: .2em .5em; border-bottom: 1px solid #c8cfd6; vertical-align: top; }
      tr, svg, .form { break-inside: avoid; }
      .number { text-align: right; }
      .owner { display: none; }
      @media print { .owner { display: table-row; } }
      .tick { width: 1.5em; }
      .notice { border-left: 4px solid #0b5cad; background: #eef1f4; padding: .5em .8em; }
      svg { display: block; width: 100%; }
      @media print { body { font-size: 9pt; margin: 0; max-width: none; } }
      """;

  private final StringBuilder html = new StringBuilder();

  private String lastHeading = "";

  private HtmlWriter() {}

  public static byte[] write(Printout document) {
    HtmlWriter writer = new HtmlWriter();
    writer.head(document);
    writer.body(document);
    return writer.html.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void head(Printout document) {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        """);
    // A browser without page margin boxes still prints the title on every page.
    element("title", document.stamp() + ": " + document.subject() + ", " + document.title());
    html.append("<style>\n")
        .append(STYLE)
        .append("@page { margin: 16mm; font: 8pt sans-serif;\n  @bottom-left { content: \"")
        .append(document.stamp().replaceAll("[^\\w -]", ""))
        .append("\"; }\n  @bottom-right { content: \"Page \" counter(page) \" of \"")
        .append(" counter(pages); } }\n</style>\n</head>\n");
  }

  private void body(Printout document) {
    html.append("<body>\n<header>\n");
    element("h1", document.subject());
    element("p", document.title() + ". " + document.origin() + " " + document.stamp() + ".");
    html.append("</header>\n");
    List<Printout.Section> sections = document.sections();
    if (document.needsContents()) {
      html.append("<nav><ol>\n");
      for (int at = 0; at < sections.size(); at++) {
        html.append("<li>");
        element("a", " href=\"#section" + (at + 1) + "\"", sections.get(at).title());
        html.append("</li>");
      }
      html.append("</ol></nav>\n");
    }
    for (int at = 0; at < sections.size(); at++) {
      element("h2", " id=\"section" + (at + 1) + "\"", sections.get(at).title());
      lastHeading = sections.get(at).title();
      sections.get(at).blocks().forEach(this::block);
    }
    element("footer", document.stamp());
    html.append("</body>\n</html>\n");
  }

  private void block(Block block) {
    if (block instanceof Block.Heading heading) {
      lastHeading = heading.text();
      element("h3", heading.text());
    } else if (block instanceof Block.Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (block instanceof Block.Notice notice) {
      element("p", " class=\"notice\"", notice.text());
    } else if (block instanceof Block.Grid grid) {
      grid(grid);
    } else if (block instanceof Block.Picture picture) {
      html.append(
          String.format(
              Locale.ROOT,
              "<svg role=\"img\" viewBox=\"0 0 %.1f %.1f\">\n",
              Block.Picture.WIDTH,
              picture.height()));
      element("title", picture.description());
      picture.marks().forEach(this::mark);
      html.append("</svg>\n");
    }
  }

  private void grid(Block.Grid grid) {
    html.append(grid.ticks() ? "<table class=\"form\">\n<thead>" : "<table>\n<thead>");
    if (grid.ticks()) {
      // A browser repeats a table's head on each printed page.
      html.append("<tr class=\"owner\">");
      element("th", " colspan=\"" + (grid.columns().size() + 1) + "\"", lastHeading);
      html.append("</tr>");
    }
    html.append("<tr>").append(grid.ticks() ? "<th class=\"tick\"></th>" : "");
    cells("th", grid, grid.columns().stream().map(Block.Column::title).toList());
    html.append("</tr></thead>\n<tbody>\n");
    for (List<String> row : grid.rows()) {
      html.append("<tr>");
      if (grid.ticks()) {
        html.append("<td><input type=\"checkbox\" aria-label=\"Done\"/></td>");
      }
      cells("td", grid, row);
      html.append("</tr>\n");
    }
    html.append("</tbody>\n</table>\n");
  }

  private void cells(String tag, Block.Grid grid, List<String> cells) {
    for (int at = 0; at < cells.size(); at++) {
      element(tag, grid.columns().get(at).numeric() ? " class=\"number\"" : "", cells.get(at));
    }
  }

  private void mark(Mark mark) {
    if (mark instanceof Mark.Stroke line) {
      html.append(
          String.format(
              Locale.ROOT,
              "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#%06x\" stroke-width=\"%.1f\"%s/>\n",
              line.x1(),
              line.y1(),
              line.x2(),
              line.y2(),
              line.color(),
              line.width(),
              line.dashed() ? " stroke-dasharray=\"3 2\"" : ""));
    } else if (mark instanceof Mark.Box box) {
      html.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#%06x\""
                  + " stroke=\"#%06x\" stroke-width=\"0.6\"/>\n",
              box.x(),
              box.y(),
              box.width(),
              box.height(),
              box.fill(),
              box.edge()));
    } else if (mark instanceof Mark.Caption caption) {
      element(
          "text",
          String.format(
              Locale.ROOT,
              " x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" text-anchor=\"%s\" fill=\"#%06x\"",
              caption.x(),
              caption.y(),
              caption.size(),
              caption.anchor().name().toLowerCase(Locale.ROOT),
              caption.color()),
          caption.text());
    }
  }

  private void element(String tag, String text) {
    element(tag, "", text);
  }

  /** The only way by which a document's text enters the page. */
  private void element(String tag, String attributes, String text) {
    String escaped =
        PlainText.of(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    html.append('<').append(tag).append(attributes).append('>').append(escaped);
    html.append("</").append(tag).append(">\n");
  }
}
