package org.dropline.ui.welcome;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.ui.widgets.Icon;

/** A task, as the steps that lead through it. */
record Guide(String title, String purpose, Icon icon, List<Step> steps, Ending ending) {
  /** The button of the last step. {@code work} runs what it is given once the task is done. */
  record Ending(String label, Consumer<Runnable> work) {}

  Guide(String title, String purpose, Icon icon, List<Step> steps) {
    this(title, purpose, icon, steps, new Ending("Finish", Runnable::run));
  }

  /**
   * One step. {@code tab} comes to the front with it, unless it is empty. {@code commands} are the
   * labels of the menu items that it offers, and {@code state} says how far the work is now.
   */
  record Step(
      String title, String text, String tab, List<String> commands, Supplier<String> state) {
    Step(String title, String text, String... commands) {
      this(title, text, "", List.of(commands), () -> "");
    }

    Step on(String shownTab) {
      return new Step(title, text, shownTab, commands, state);
    }

    Step reporting(Supplier<String> now) {
      return new Step(title, text, tab, commands, now);
    }
  }
}
