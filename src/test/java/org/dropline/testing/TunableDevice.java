package org.dropline.testing;

import java.util.Map;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;

/** A device of our own making with a parameter of each sort. */
public final class TunableDevice {
  public static final String SHEET =
      """
      [Device] VendCode = 1234; VendName = "Test"; ProdType = 7; ProdCode = 42; MajRev = 2; MinRev = 3;
        ProdName = "Tunable";
      [IO_Info] Default = 0x0001; PollInfo = 0x0001, 1, 1;
        Input1 = 4, 0, 0x0001, "In", 6, "20 04 24 01 30 03", "";
        Output1 = 2, 0, 0x0001, "Out", 6, "20 04 24 02 30 03", "";
      [Params]
        Param1 = 0, 6, "20 70 24 01 30 01", 0x0000, 0xC7, 2, "Filter", "ms", "", 0, 1000, 10;
        Param2 = 0, 6, "20 70 24 01 30 02", 0x0000, 0xC6, 1, "Gain", "", "", 0, 9, 1;
        Param3 = 0, 6, "20 70 24 01 30 03", 0x0030, 0xC7, 2, "Temperature", "C", "", 0, 200, 0;
        Param4 = 0, 6, "20 03 24 01 30 01", 0x0000, 0xC6, 1, "Address", "", "", 0, 63, 63;
        Param5 = 0, 6, "20 70 24 01 30 05", 0x0000, 0xC6, 1, "DN Data Rate", "", "", 0, 2, 0;
        Param6 = 0, 6, "20 05 24 02 30 0E", 0x0000, 0xC6, 1, "Poll input", "", "", 1, 9, 1;
      """;

  private TunableDevice() {}

  /** A DNM200 with this device at MAC ID 1, holding the values given. */
  public static Project project(Map<Integer, String> values) {
    return project(SHEET, values);
  }

  /** The same with an edited {@link #SHEET}. */
  public static Project project(String sheet, Map<Integer, String> values) {
    Device device = Device.of(EdsReader.parse(sheet));
    return Projects.with(
        Projects.empty(ModuleType.DNM200),
        SlaveEdits.fresh(device, ModuleType.DNM200).withParameters(values));
  }
}
