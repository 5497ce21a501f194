package org.dropline.fuzz;

import java.util.Objects;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.eds.Parameter;
import org.dropline.support.BadInputException;

/** Jazzer target: any bytes give a sheet that can be used in every way, or a clear refusal. */
public final class EdsFuzzer {
  private EdsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    DataSheet sheet;
    try {
      sheet = EdsReader.parse(EdsText.decode(bytes, null).text());
    } catch (BadInputException refused) {
      return;
    }
    if (!EdsReader.parse(sheet.text()).equals(sheet)) {
      throw new AssertionError("The stored text reads as another sheet.");
    }
    sheet.embeddedIcon().ifPresent(Objects::requireNonNull);
    sheet.connections().values().forEach(offer -> offer.inputs().forEach(sheet::members));
    for (Parameter parameter : sheet.parameters()) {
      String raw = parameter.defaultValue();
      Objects.requireNonNull(parameter.range() + parameter.display(raw) + parameter.editable(raw));
      if (parameter.problem(raw).isEmpty()
          && !parameter.same(parameter.decode(parameter.encode(raw)), raw)) {
        throw new AssertionError(parameter + " changes on its way to the device and back.");
      }
    }
  }
}
