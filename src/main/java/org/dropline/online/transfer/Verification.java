package org.dropline.online.transfer;

import java.util.List;
import java.util.Optional;
import org.dropline.init.InitFile;
import org.dropline.project.diff.ProjectDiff;

/** How a module's configuration differs from the wanted one; no differences means equal bytes. */
public record Verification(List<String> differences) {
  static Verification of(InitFile wanted, Optional<InitFile> held) {
    if (held.isEmpty()) {
      return new Verification(List.of("The module has no configuration."));
    }
    if (held.get().equals(wanted)) {
      return new Verification(List.of());
    }
    List<String> words =
        ProjectDiff.between(held.get().project(), wanted.project()).stream()
            .map(Object::toString)
            .toList();
    return new Verification(
        words.isEmpty()
            ? List.of("The settings agree, but the files have a different layout.")
            : words);
  }

  public boolean same() {
    return differences.isEmpty();
  }

  public String report() {
    return same()
        ? "The module has exactly this configuration."
        : "The module differs. A download would change:\n  " + String.join("\n  ", differences);
  }
}
