package org.dropline.ui.cable;

import org.dropline.media.LengthUnit;
import org.dropline.ui.workbench.Workbench;

/** The user's choice of metres or feet, which the Cable pane and the documents share. */
public final class Units {
  private static final String KEY = "cable.feet";

  private Units() {}

  public static LengthUnit chosen(Workbench workbench) {
    return LengthUnit.of(workbench.settings().get(KEY, false));
  }

  static void choose(Workbench workbench, LengthUnit unit) {
    workbench.settings().put(KEY, unit == LengthUnit.FEET);
  }
}
