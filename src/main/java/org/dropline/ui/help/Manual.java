package org.dropline.ui.help;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The pages of docs/, as bundled with the application. */
record Manual(List<Page> pages) {
  static final String FIRST_PAGE = "window.md";

  /** The pages for one kind of task, by their names without ".md". */
  private record Part(String title, List<String> pages) {
    Part(String title, String... pages) {
      this(title, List.of(pages));
    }

    boolean has(Page page) {
      return pages.contains(page.name().replace(".md", ""));
    }
  }

  private static final Part OTHERS = new Part("More");
  private static final List<Part> PARTS =
      List.of(
          new Part("Start", "window", "first-network", "install"),
          new Part("Design", "pictures", "racks", "catalog", "eds-files", "import", "cable"),
          new Part(
              "Commission",
              "links",
              "online",
              "parameters",
              "download",
              "soft-module",
              "simulated-slaves",
              "locate",
              "rescue"),
          new Part("Diagnose", "troubleshooting", "plc", "recorder", "listening", "health"),
          new Part("Documents", "reports", "ladder"),
          new Part(
              "Reference",
              "commands",
              "rules",
              "limits",
              "glossary",
              "project-format",
              "init-format"),
          OTHERS,
          new Part("For contributors", "architecture", "benchmarks"));

  /** {@code name} is the file's, such as "rules.md". */
  record Page(String name, String title, String markdown) {
    /** The heading that it is listed under. */
    String part() {
      return PARTS.stream().filter(part -> part.has(this)).findFirst().orElse(OTHERS).title();
    }

    private int place() {
      int place = 0;
      for (Part part : PARTS) {
        if (part.title().equals(part())) {
          return place + Math.max(0, part.pages().indexOf(name.replace(".md", "")));
        }
        place += part.pages().size() + 1;
      }
      return place;
    }

    @Override
    public String toString() {
      return title;
    }
  }

  static Manual bundled() {
    URL first = Objects.requireNonNull(Manual.class.getResource("/docs/" + FIRST_PAGE));
    try {
      URI place = first.toURI();
      if (!place.getScheme().equals("jar")) {
        return read(Path.of(place.resolve(".")));
      }
      try (FileSystem jar = FileSystems.newFileSystem(place, Map.of())) {
        return read(jar.getPath("/docs"));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The bundled manual cannot be read", e);
    }
  }

  private static Manual read(Path folder) throws IOException {
    List<Page> pages = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.md")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        String text = Files.readString(file);
        String title =
            text.lines()
                .filter(line -> line.startsWith("# "))
                .findFirst()
                .map(line -> line.substring(2).replace("`", ""))
                .orElse(name);
        pages.add(new Page(name, title, text));
      }
    }
    pages.sort(Comparator.comparingInt(Page::place).thenComparing(Page::title));
    return new Manual(List.copyOf(pages));
  }

  Optional<Page> page(String name) {
    return pages.stream().filter(page -> page.name().equals(name)).findFirst();
  }

  /** The pages that hold every one of the words. */
  List<Page> search(String query) {
    List<String> words = List.of(query.strip().toLowerCase(Locale.ROOT).split("\\s+"));
    return pages.stream()
        .filter(page -> words.stream().allMatch(page.markdown().toLowerCase(Locale.ROOT)::contains))
        .toList();
  }
}
