package org.dropline.ui.online;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.BodyFormat;
import org.dropline.online.console.ExplicitConsole;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Workbench;

/** Sends the console's requests and keeps their history, newest first, from run to run. */
final class ConsoleModel {
  private static final String SECTION = "console-history";
  private static final int KEPT = 500;
  private static final int REMEMBERED = 20;

  /** A request from an earlier run has no time and no answer. */
  record Entry(String time, int mac, ExplicitRequest request, String answer) {
    private String stored() {
      return mac + " " + Numbers.hex(BodyFormat.CLASS_16_INSTANCE_16.encode(request));
    }

    private static Optional<Entry> parse(String stored) {
      if (!stored.matches("[0-9]{1,2} ([0-9a-f]{2})+")) {
        return Optional.empty();
      }
      String[] parts = stored.split(" ", 2);
      return BodyFormat.CLASS_16_INSTANCE_16
          .decode(Numbers.parseHex(parts[1]))
          .map(request -> new Entry("", Integer.parseInt(parts[0]), request, ""));
    }
  }

  private final Workbench workbench;
  private final OnlineLink link;
  private final ObservableList<Entry> history = FXCollections.observableArrayList();

  ConsoleModel(Workbench workbench, OnlineLink link) {
    this.workbench = workbench;
    this.link = link;
    workbench
        .settings()
        .list(SECTION)
        .forEach(stored -> Entry.parse(stored).ifPresent(history::add));
  }

  ObservableList<Entry> history() {
    return history;
  }

  void send(int mac, ExplicitRequest request) {
    if (!ExplicitConsole.writes(request)
        || link.confirm(
            "Send to node " + Numbers.twoDigits(mac),
            ExplicitConsole.question(mac, request),
            "Send")) {
      // The history holds answers from every link.
      String origin = workbench.chosenLink().isSimulation() ? " (simulated)" : "";
      link.run(
          "Explicit request",
          session -> ExplicitConsole.send(session, link.log(), mac, request),
          reply ->
              add(
                  mac,
                  request,
                  (reply.ok() ? "" : "Error: ") + ExplicitConsole.reading(reply) + origin),
          failure -> add(mac, request, "Error: " + failure.getMessage() + origin));
    }
  }

  private void add(int mac, ExplicitRequest request, String answer) {
    String time =
        LocalTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT));
    history.add(0, new Entry(time, mac, request, answer));
    history.remove(Math.min(KEPT, history.size()), history.size());
    remember();
  }

  void clear() {
    history.clear();
    remember();
  }

  private void remember() {
    workbench
        .settings()
        .putList(
            SECTION, history.stream().map(Entry::stored).distinct().limit(REMEMBERED).toList());
  }
}
