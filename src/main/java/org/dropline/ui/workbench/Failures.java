package org.dropline.ui.workbench;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.dropline.check.ProjectErrorsException;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.ErrorLog;
import org.dropline.support.Memory;
import org.dropline.support.UserFolder;

/** Tells the user of a failure: an expected one in its own words, any other with a way to save. */
public final class Failures {
  private final UserFolder folder;
  private final Dialogs dialogs;
  private final Log log;
  private final Runnable showProblems;
  private Runnable saveCopy = () -> {};
  private final Set<String> reported = new HashSet<>();
  private boolean showingUnexpected;

  Failures(UserFolder folder, Dialogs dialogs, Log log, Runnable showProblems) {
    this.showProblems = showProblems;
    this.folder = folder;
    this.dialogs = dialogs;
    this.log = log;
  }

  /** Sets what "Save As" does in the message for an unexpected error. */
  public void offerToSave(Runnable save) {
    saveCopy = save;
  }

  /** {@code activity} names what failed, such as "Download". */
  public void show(String activity, Throwable failure) {
    if (failure instanceof CancelledException) {
      log.info(activity + ": " + failure.getMessage());
    } else if (failure instanceof ProjectErrorsException refused) {
      log.error(refused.headline() + ".");
      showProblems.run();
      dialogs.error(
          refused.headline(),
          "Problems lists each error. Click an error to go to its field, or click the fix under"
              + " it.");
    } else if (Memory.ranOut(failure)) {
      log.error(activity + ": " + Memory.ADVICE);
      dialogs.error(activity, Memory.ADVICE + " Your project is still open. Save it first.");
    } else if (failure instanceof DroplineException expected) {
      log.error(activity + ": " + expected.getMessage());
      dialogs.error(activity, expected.getMessage());
    } else {
      showUnexpected(failure);
    }
  }

  /** For what an action threw and nothing caught. */
  public void showUncaught(Throwable failure) {
    show("This is not possible", failure);
  }

  private void showUnexpected(Throwable failure) {
    // A fault in drawing comes back with every frame: one entry and one message are enough.
    String kind = failure + " " + Stream.of(failure.getStackTrace()).limit(3).toList();
    if (!reported.add(kind)) {
      log.error("The same unexpected error again: " + failure);
      return;
    }
    String details = ErrorLog.record(folder, failure);
    if (showingUnexpected) {
      return;
    }
    showingUnexpected = true;
    try {
      log.error("Unexpected error: " + failure + ". " + details);
      if (dialogs.confirm(
          "Dropline had an unexpected error",
          "Your project is still open, with its edits. To be safe, save it under another name and"
              + " restart Dropline.\n\n"
              + failure
              + "\n"
              + details,
          "Save As…")) {
        saveCopy.run();
      }
    } finally {
      showingUnexpected = false;
    }
  }
}
