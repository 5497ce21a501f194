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

  /** {@code name} is the file's, such as "rules.md". */
  record Page(String name, String title, String markdown) {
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
    pages.sort(
        Comparator.comparing((Page page) -> !page.name().equals(FIRST_PAGE))
            .thenComparing(
                page -> page.title().replaceFirst("^The ", ""), String.CASE_INSENSITIVE_ORDER));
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
