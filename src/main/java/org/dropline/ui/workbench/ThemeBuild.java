package org.dropline.ui.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.Stylesheet;

/**
 * Run by the build. It writes AtlantaFX's two themes without the controls that Dropline does not
 * use, and compiles them and Dropline's own stylesheets. JavaFX takes a .bss file in place of the
 * .css file beside it.
 *
 * <p>JavaFX 21 compares each new kind of node with every style class of the theme. With the whole
 * theme, that is a seventh of the work for the first frame.
 */
public final class ThemeBuild {
  /** Style classes whose rules are left out. To use one of them, remove it here. */
  static final Pattern UNUSED =
      Pattern.compile(
          """
          # JavaFX's controls
          accordion | axis.* | .*chart.* | .*-legend-symbol | default-color. | choice-box
          | choice-dialog | color-(palette|picker).* | custom-color-dialog | date-picker.*
          | html-editor.* | pagination | password-field | progress-indicator | slider | spinner
          | split-menu-button | titled-pane | tool-bar | .*tree-table.*
          # AtlantaFX's own
          | bb-code | breadcrumbs | calendar | caption-menu-item | card | custom-text-field
          | .*font-icon.* | message | modal-.* | notification | popover | ring-progress-indicator
          | tile | tile-base | toggle-switch
          # Variants
          | bg-.* | border-.* | button-(circle|icon) | classic | elevated-. | interactive | large
          | medium | rounded | title-[134]
          | text-(bold.*|caption|italic|lighter|muted|normal|oblique|on-.*|small|str.*|subtle|und.*)
          """,
          Pattern.COMMENTS);

  private static final Pattern RULE = Pattern.compile("([^{}]+)(\\{[^{}]*})");
  private static final Pattern STYLE_CLASS = Pattern.compile("\\.([\\w-]+)");

  private ThemeBuild() {}

  /** The argument is the folder of the compiled classes. */
  public static void main(String[] args) throws IOException {
    Path classes = Path.of(args[0]);
    List<Path> own;
    try (Stream<Path> files = Files.walk(classes)) {
      own = files.filter(file -> file.toString().endsWith(".css")).toList();
    }
    for (Path sheet : own) {
      compile(sheet, Path.of(sheet.toString().replaceFirst("css$", "bss")));
    }
    for (boolean dark : List.of(false, true)) {
      Path trimmed = Files.createTempFile(classes, "theme", ".tmp");
      try {
        Files.writeString(trimmed, trim(original(dark)));
        compile(trimmed, classes.resolve(Theme.primer(dark).substring(1)));
      } finally {
        Files.delete(trimmed);
      }
    }
  }

  private static void compile(Path from, Path to) throws IOException {
    Stylesheet.convertToBinary(from.toFile(), to.toFile());
  }

  private static String original(boolean dark) throws IOException {
    String name = "/atlantafx/base/theme/primer-" + (dark ? "dark" : "light") + ".css";
    try (InputStream in = Objects.requireNonNull(ThemeBuild.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static String trim(String css) {
    StringBuilder kept = new StringBuilder();
    Matcher rule = RULE.matcher(css.replaceAll("(?s)/\\*.*?\\*/", ""));
    while (rule.find()) {
      String selectors =
          Stream.of(rule.group(1).split(","))
              .filter(ThemeBuild::used)
              .collect(Collectors.joining(","));
      if (!selectors.isEmpty()) {
        kept.append(selectors).append(rule.group(2));
      }
    }
    return kept.toString();
  }

  private static boolean used(String selector) {
    return STYLE_CLASS
        .matcher(selector)
        .results()
        .noneMatch(name -> UNUSED.matcher(name.group(1)).matches());
  }
}
