package org.dropline.cli;

import org.dropline.media.LengthUnit;
import picocli.CommandLine.Option;

/** --feet, for the commands that show lengths. */
final class FeetOption {
  @Option(names = "--feet", description = "Lengths are in feet, not metres.")
  private boolean feet;

  LengthUnit unit() {
    return LengthUnit.of(feet);
  }
}
