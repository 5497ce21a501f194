package org.dropline.ui.workbench;

/**
 * A pane's folder, as the window sees it. It is installed at start-up, so it only declares: panes
 * are built when first shown.
 */
public interface Feature {
  void install(Workbench workbench, Contributions window);
}
