package org.dropline.ui.editing;

import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Finds a node by name or MAC ID, or answers whose a PLC address is. */
final class GoToDialog extends ThemedDialog<Destination> {
  private final Workbench workbench;

  GoToDialog(Workbench workbench) {
    super(workbench, "Go To");
    this.workbench = workbench;
    SearchList<Destination> places =
        new SearchList<>(
            "Type a name, a MAC ID, or an address such as %I97",
            query -> Destination.search(workbench.document().checked(), query),
            Destination::title,
            Destination::detail);
    places.setEmptyText("No node matches.");
    setContent(places);
    Button go = addOkCancel("Go", () -> Objects.requireNonNull(places.chosen().getValue()));
    go.disableProperty().bind(places.chosen().map(place -> place.node() == null).orElse(true));
    places.onDoubleClick(go::fire);
    focusFirst(places.query());
  }

  void open() {
    showAndWait()
        .ifPresent(
            place -> {
              workbench.selection().select(Stream.ofNullable(place.node()).toList());
              workbench.focusField(place.field());
            });
  }
}
