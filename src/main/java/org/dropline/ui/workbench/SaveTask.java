package org.dropline.ui.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.dropline.support.Progress;

/** Asks for a file, writes it in the background, and says what was saved. */
public final class SaveTask {
  /** {@code message} goes to the log. Warnings are shown with it in a dialog. */
  public record Saved(String message, List<String> warnings) {
    public Saved(String message) {
      this(message, List.of());
    }
  }

  private SaveTask() {}

  public static void ask(
      Workbench workbench,
      String title,
      String suggestedName,
      BiFunction<Path, Progress, Saved> write,
      Dialogs.FileKind... kinds) {
    workbench
        .dialogs()
        .saveFile(title, suggestedName, kinds)
        .ifPresent(
            file ->
                workbench
                    .tasks()
                    .run(
                        "Saving " + file.getFileName(),
                        progress -> write.apply(file, progress),
                        saved -> tell(workbench, title, saved)));
  }

  private static void tell(Workbench workbench, String title, Saved saved) {
    workbench.log().info(saved.message);
    if (!saved.warnings.isEmpty()) {
      workbench
          .dialogs()
          .inform(title, saved.message + "\n\n" + String.join("\n\n", saved.warnings));
    }
  }
}
