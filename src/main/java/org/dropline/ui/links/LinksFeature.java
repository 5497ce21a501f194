package org.dropline.ui.links;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.dropline.link.trace.Trace;
import org.dropline.online.links.LinkState;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** The link's state and rate in the status bar, the trace's switch, and the support file. */
public final class LinksFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    CheckMenuItem tracing = new CheckMenuItem("Trace Frames and Bytes");
    tracing.selectedProperty().addListener((item, before, on) -> trace(workbench, tracing, on));
    window.menu(MenuName.HELP, tracing);
    window.menu(
        MenuName.HELP, Action.of("Save a Support File…", () -> SupportDialog.open(workbench)));

    Label state = Widgets.label("Offline");
    state.setId("link-state");
    state.setMinWidth(Region.USE_PREF_SIZE);
    Runnable show =
        () ->
            state.setText(
                summary(workbench.adapters().states(), workbench.link().get())
                    + (tracing.isSelected() ? ", tracing" : ""));
    workbench.adapters().onChange(() -> Platform.runLater(show));
    workbench.link().addListener((link, before, now) -> show.run());
    tracing.selectedProperty().addListener((item, before, on) -> show.run());
    Tips.install(state, () -> details(workbench.adapters().states()));
    window.status(state);
    window.onClose(workbench.adapters().trace()::flush);
  }

  /** A link other than the chosen one is named: a job may still be running on it. */
  private static String summary(List<LinkState> open, String chosen) {
    return open.isEmpty()
        ? "Offline"
        : open.stream()
            .map(link -> (link.link().equals(chosen) ? "" : link.link() + ": ") + link.summary())
            .distinct()
            .collect(Collectors.joining("; "));
  }

  private static String details(List<LinkState> open) {
    return open.isEmpty()
        ? "No CAN link is open."
        : open.stream()
            .map(
                link ->
                    link.link()
                        + ": "
                        + link.summary()
                        + (link.baudHeard() ? "." : ". No frame has confirmed that rate.")
                        + (link.jobs().isEmpty()
                            ? ""
                            : " In use for: " + String.join(", ", link.jobs()) + "."))
            .collect(Collectors.joining("\n"));
  }

  private static void trace(Workbench workbench, CheckMenuItem item, boolean on) {
    Trace trace = workbench.adapters().trace();
    item.setDisable(true);
    workbench
        .tasks()
        .run(
            on ? "Starting the trace" : "Ending the trace",
            progress -> {
              if (!on) {
                trace.stop();
                return "The trace is off. Help > Save a Support File collects it.";
              }
              Path file =
                  trace.start(why -> Platform.runLater(() -> stopped(workbench, item, why)));
              return "Tracing to " + file + ".";
            },
            message -> {
              item.setDisable(false);
              workbench.log().info(message);
            },
            failure -> stopped(workbench, item, failure.getMessage()));
  }

  private static void stopped(Workbench workbench, CheckMenuItem item, String why) {
    item.setSelected(false);
    workbench.dialogs().error("The trace is off", why);
  }
}
