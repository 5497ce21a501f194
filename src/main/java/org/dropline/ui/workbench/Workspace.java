package org.dropline.ui.workbench;

/** What the user came to do. Each workspace has its own tabs, and only the panes that serve it. */
public enum Workspace {
  WELCOME("Welcome", "Start a task, or open a project"),
  DESIGN("Design", "Plan the network, its addresses and its cable"),
  COMMISSION("Commission", "Set up and test the devices of a live network"),
  DIAGNOSE("Diagnose", "Find out what is wrong with a running network"),
  DOCUMENTS("Documents", "Print reports and entry sheets, and build ladder blocks");

  private final String title;
  private final String purpose;

  Workspace(String title, String purpose) {
    this.title = title;
    this.purpose = purpose;
  }

  public String title() {
    return title;
  }

  public String purpose() {
    return purpose;
  }
}
