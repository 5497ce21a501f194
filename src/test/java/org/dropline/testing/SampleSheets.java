package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Data sheets of made-up devices, and zips of them. */
public final class SampleSheets {
  /** Uses every section that the reader knows, and gives no warning. */
  public static final String DRIVE =
      """
      $ A made-up drive; "quotes" and ; in a comment
      [File]
        DescText = "Sample drive";
        CreateDate = 8-03-2004;
        Revision = 1.04;
      [Device]
        VendCode = 9001;
        VendName = "Sample Motion";
        ProdType = 2;
        ProdTypeStr = "AC Drive";
        ProdCode = 77;
        MajRev = 01;
        MinRev = 09;
        ProdName = "Conveyor drive";
        Catalog = "CD-100";
        Icon = "drive.ico";
      [IO_Info]
        Default = 0X0001;
        PollInfo = 0x000F, 2, 1;
        StrobeInfo = 0x000F, 1, 0;
        COSInfo = 0x0007, 1, 0;
        Input1 = 2, 0, 0x0007, "Status", 6, "20 04 24 46 30 03", "";
        Input2 = 4, 0, 0x0001, "Status and speed", 6, "20 04 24 47 30 03", "";
        Output1 = 6, 0, 0x0001, "Command", 6, "20 04 24 15 30 03", "";
      [ParamClass]
        MaxInst = 9;
        Descriptor = 0x0005;
      [Params]
        Param1 = 0, 6, "20 2A 24 01 30 14", 0x0044, 0xC7, 2, "Top speed", "Hz", "The upper limit.",
          0, 4000, 600, 1, 1, 1, 0, 0, 0, 0, 0, 1;
        Param2 = 0, 0, "", 0x0002, 8, 1, "Stop mode", "", "", 1, 3, 1;
        Param3 = 0, 8, "21 00 03 24 01 30 02", 0x0002, 0xD2, 2, "Options", "", "", , , 0x0001;
        Enum3 = 0, "Reverse", 9, "Auto restart";
        Param5 = 0, 6, "20 2A 24 01 30 07", 0x0030, 3, 2, "Speed", "rpm", "", , , 0;
        Param6 = 0, 6, "20 64 24 01 30 01", 0, 0xDA, 1, "Label", "", "", 0, 8, "belt";
      [EnumPar]
        Param2 = "Ramp", "n.a", "Coast";
      [Groups]
        Group1 = "Set-up", 3, 1, 2, 3;
        Group2 = "Monitor", 1, 5;
      [Assembly]
        Assem70 = "Status", "20 04 24 46 30 03", 2, 0, , , 4, , 12, Param3;
        Assem71 = "Both", "20 04 24 47 30 03", , 0, , , , Assem70, , Param5;
      """;

  private SampleSheets() {}

  /** The drive with each pair's first text replaced by its second. */
  public static String drive(String... pairs) {
    String text = DRIVE;
    for (int at = 0; at < pairs.length; at += 2) {
      assertThat(text).contains(pairs[at]);
      text = text.replace(pairs[at], pairs[at + 1]);
    }
    return text;
  }

  /** A sheet of its own vendor and product, laid out and commented as vendors' tools write it. */
  public static String numbered(int product, int parameters) {
    StringBuilder text =
        new StringBuilder(
            drive(
                "9001", Integer.toString(9000 + product % 120),
                "Sample Motion", "Maker " + product % 120,
                "= 77;", "= " + (product + 1) + ";",
                "Conveyor drive", List.of("Drive ", "Valve ", "Sensor ").get(product % 3) + product,
                "CD-100", "CD-" + product));
    StringBuilder more = new StringBuilder();
    for (int number = 7; number < parameters + 2; number++) {
      more.append("  Param").append(number).append(" =\n");
      for (String field :
          List.of(
              "0,",
              "6, \"20 64 24 01 30 05\",",
              "0x0044,",
              "0xC7,",
              "2,",
              "\"Setting " + number + "\",",
              "\"s\",",
              "\"What setting " + number + " does.\",",
              "0, 6000, 100,",
              "1, 1, 1, 0,",
              "0, 0, 0, 0,",
              "1;")) {
        more.append(String.format("        %-32s$ a field%n", field));
      }
    }
    return text.insert(text.indexOf("[EnumPar]"), more).toString();
  }

  /** A zip of names and contents, each content text or bytes. */
  public static byte[] zip(Object... namesAndContents) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int at = 0; at < namesAndContents.length; at += 2) {
        zip.putNextEntry(new ZipEntry((String) namesAndContents[at]));
        Object content = namesAndContents[at + 1];
        zip.write(
            content instanceof byte[] raw
                ? raw
                : ((String) content).getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** An .ico file of one opaque red pixel. */
  public static byte[] icon() {
    return HexFormat.of()
        .parseHex(
            "000001000100"
                + "01010000010020003000000016000000"
                + "2800000001000000020000000100200000000000"
                + "00".repeat(20)
                + "0000ffff00000000");
  }
}
