package org.dropline.ui.welcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.online.locate.Locations;
import org.dropline.online.survey.Survey;
import org.dropline.project.NodeRef;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Workbench;

/** The work behind "Bring in an existing network" that no tab does. */
final class BringIn {
  static final String MATCH = "Match EDS Files";
  private static final int MAX_NAMED = 4;

  private final Workbench workbench;
  private final Supplier<Optional<Locations>> located;

  BringIn(Workbench workbench, Supplier<Optional<Locations>> located) {
    this.workbench = workbench;
    this.located = located;
  }

  private Optional<Survey> survey() {
    return workbench.selection().module().stream()
        .mapToObj(module -> new Survey(workbench.project(), module))
        .filter(survey -> !survey.slaves().isEmpty())
        .findFirst();
  }

  private Survey required() {
    return survey()
        .orElseThrow(
            () ->
                new RefusedException(
                    "This network has no slaves yet. Browse or listen first, and then press Open as"
                        + " Project."));
  }

  Action match() {
    return Action.of(
        MATCH,
        () -> workbench.catalog().ask("Matching EDS files", required()::findEdsFiles, this::match));
  }

  private void match(Map<Identity, DataSheet> found) {
    Survey now = required();
    workbench.document().edit(MATCH, project -> now.withEdsFiles(found));
    int matched = now.withoutEdsFile().size() - required().withoutEdsFile().size();
    workbench
        .log()
        .info("Found an EDS file for " + Numbers.count(matched, "more slave") + ". " + edsFiles());
  }

  String edsFiles() {
    return lacking(Survey::withoutEdsFile, "No EDS file: ", "Every slave has an EDS file.");
  }

  String parameters() {
    return lacking(
        Survey::withoutParameters, "Not read yet: ", "No slave with an EDS file is left to read.");
  }

  String addresses() {
    return lacking(
        survey -> survey.withoutAddresses(located.get()),
        "Not located yet: ",
        "Every address is located.");
  }

  private String lacking(Function<Survey, List<NodeRef>> which, String some, String none) {
    return survey()
        .map(which)
        .map(nodes -> nodes.isEmpty() ? none : some + named(nodes) + ".")
        .orElse("The project has no slaves yet.");
  }

  private String named(List<NodeRef> nodes) {
    return nodes.stream()
            .limit(MAX_NAMED)
            .map(workbench.project()::label)
            .collect(Collectors.joining(", "))
        + (nodes.size() > MAX_NAMED ? " and " + (nodes.size() - MAX_NAMED) + " more" : "");
  }

  /** Notes what is unknown, saves, and shows the notes. {@code saved} runs only after a save. */
  void finish(Runnable saved) {
    Survey survey = required();
    workbench.document().edit("Note What Is Unknown", project -> survey.noted(located.get()));
    workbench.show("network");
    workbench.show("problems");
    workbench.files().save(saved);
  }
}
