package org.dropline.init;

import java.util.ArrayList;
import java.util.List;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.project.Device;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;

/** InitBlock 5: for each slave the number of its data sheet, then each distinct sheet's text. */
final class DataSheetsBlock {
  private DataSheetsBlock() {}

  static byte[] write(List<Station> slaves) {
    FieldWriter out = new FieldWriter();
    List<DataSheet> sheets = new ArrayList<>();
    for (Station slave : slaves) {
      DataSheet sheet = slave.device().sheet();
      if (sheet != null && !sheets.contains(sheet)) {
        sheets.add(sheet);
      }
      out.u8(sheets.indexOf(sheet) + 1);
    }
    sheets.forEach(sheet -> out.text(sheet.text()));
    return out.toBytes();
  }

  static RackModule read(FieldReader in, RackModule module) {
    List<Integer> numbers = new ArrayList<>();
    module.slaves().forEach(slave -> numbers.add(in.u8()));
    List<DataSheet> sheets = new ArrayList<>();
    while (sheets.size() < numbers.stream().mapToInt(Integer::intValue).max().orElse(0)) {
      sheets.add(parse(in.text(), sheets.size() + 1));
    }
    in.requireEnd();
    List<Station> slaves = new ArrayList<>();
    for (Station slave : module.slaves()) {
      int number = numbers.get(slaves.size());
      slaves.add(number == 0 ? slave : withSheet(slave, sheets.get(number - 1)));
    }
    return module.withSlaves(slaves).with(ModuleSettings.DOWNLOAD_EDS, true);
  }

  private static Station withSheet(Station slave, DataSheet sheet) {
    return slave.withDevice(
        new Device(slave.device().identity(), sheet.productName(), sheet.catalog(), sheet));
  }

  private static DataSheet parse(String text, int number) {
    try {
      return EdsReader.parse(text);
    } catch (BadInputException e) {
      throw new InitException(
          InitError.UNKNOWN_CONFIGURATION, "EDS file " + number + " cannot be read");
    }
  }
}
