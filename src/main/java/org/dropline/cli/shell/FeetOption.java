package org.dropline.cli.shell;

import org.dropline.media.LengthUnit;
import picocli.CommandLine.Option;

/** --feet, for the commands that show lengths. */
public final class FeetOption {
  @Option(names = "--feet", description = "Lengths are in feet, not metres.")
  private boolean feet;

  public LengthUnit unit() {
    return LengthUnit.of(feet);
  }
}
