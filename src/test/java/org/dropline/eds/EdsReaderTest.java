package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.cip.ConnectionType.COS;
import static org.dropline.cip.ConnectionType.POLLED;
import static org.dropline.cip.ConnectionType.STROBED;
import static org.dropline.testing.SampleSheets.DRIVE;
import static org.dropline.testing.SampleSheets.drive;

import java.util.List;
import java.util.Objects;
import org.dropline.cip.Identity;
import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdsReaderTest {
  private static final Identity IDENTITY = new Identity(9001, 2, 77, 1, 9);

  private static DataSheet read(String... pairs) {
    return EdsReader.parse(drive(pairs));
  }

  private static IoOffer polled(DataSheet sheet) {
    return Objects.requireNonNull(sheet.connections().get(POLLED));
  }

  @Test
  void readsEverySection() {
    DataSheet sheet = read();
    assertThat(sheet.warnings()).isEmpty();
    assertThat(sheet.nameplate())
        .isEqualTo(
            new Nameplate(IDENTITY, "Sample Motion", "AC Drive", "Conveyor drive", "CD-100"));
    assertThat(sheet.file()).isEqualTo(new FileInfo("Sample drive", "1.04", "2004-08-03", ""));
    assertThat(sheet.defaultConnections()).containsExactly(POLLED);
    assertThat(sheet.connections()).containsOnlyKeys(POLLED, STROBED, COS);
    assertThat(List.of(polled(sheet).inputBytes(), polled(sheet).outputBytes()))
        .containsExactly(4, 6);
    assertThat(polled(sheet).inputs())
        .extracting(IoChoice::name)
        .containsExactly("Status", "Status and speed");
    assertThat(Objects.requireNonNull(sheet.connections().get(COS)).inputs())
        .extracting(IoChoice::bytes)
        .containsExactly(2);
    assertThat(sheet.parameters()).extracting(Parameter::number).containsExactly(1, 2, 3, 5, 6);
    assertThat(sheet.groups())
        .containsExactly(
            new ParameterGroup("Set-up", List.of(1, 2, 3)),
            new ParameterGroup("Monitor", List.of(5)));
    assertThat(sheet.parameterClass()).isEqualTo(new ParameterClass(true, true, 0));
    assertThat(sheet.members(polled(sheet).inputs().get(1)))
        .containsExactly(new IoMember("Options", 4, 12), new IoMember("Speed", 16, 16));
    assertThat(sheet.members(polled(sheet).outputs().get(0))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [Device]         | [ dEVICE ]
          VendCode         | VENDCODE
          = 77;            | = 0b1001101;
          = 77;            | =+77;
          Input2 =         | input2=
          Default =        | 1_COSetPathNotSupported = Yes; Default =
          [ParamClass]     | [1_LogicSvr] 1_Key = {1, {2, "};"}}, 3; [Empty] [ParamClass]
          "Conveyor drive" | L"Conveyor" " drive"
          "Conveyor drive" | Conveyor drive
          0x000F, 2, 1     | 0x0008, 2, 1
          [IO_Info]        | [Device Classification] Class1 = 1_Own; Class2 = EtherNetIP; Class3 = DeviceNet; [IO_Info]
          """)
  void otherSpellingsMeanTheSame(String from, String to) {
    DataSheet sheet = read(from, to);
    assertThat(sheet.warnings()).isEmpty();
    assertThat(sheet.scannable()).isTrue();
    assertThat(sheet.nameplate()).isEqualTo(read().nameplate());
    assertThat(sheet.connections()).isEqualTo(read().connections());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          = 77;                 | = 77                            | 11 | no closing semicolon
          = 77;                 | = 77; junk                      | 11 | stray text "junk"
          = 77;                 | = 77; ProdCode = 5;             | 11 | given again
          "Conveyor drive"      | "Conveyor drive                 | 14 | no closing quote
          "Conveyor drive"      | “Conveyor drive”                | 14 | typographic
          Catalog =             | [Device] Catalog =              | 15 | read as one
          [IO_Info]             | '[IO_Info $'                    | 17 | closing bracket
          Default = 0X0001      | Default = 0x0009                | 18 | no CyclicInfo
          0x000F, 2, 1          | 0x000F, 2 1                     | 19 | has no comma
          0x0007, 1, 0          | 0x0007, 8, 0                    | 21 | Input8, which is missing
          Input1 = 2            | Input1 = 9                      | 20 | carries 8 at most
          Input1 = 2            | Input1 = two                    | 22 | where a number
          Input1 = 2            | Input1 = Param2                 | 22 | Its default, 1, is used
          [ParamClass]          | [Variant_IO_Info] [ParamClass]  | 25 | sizes may differ
          0, 4000, 600          | 0, 400, 600                     | 29 | default outside
          0, 4000, 600          | 0, 70000, 600                   | 29 | does not fit UINT
          0, 4000, 600          | 0, 1E999999999, 600             | 29 | does not fit UINT
          600, 1, 1             | 600, 1, 0                       | 29 | factor of 0
          0x0044, 0xC7          | 0x0044, 0x99                    | 29 | unknown data type
          24 01 30 14           | 24 Param2 30 14                 | 29 | cannot be used online
          9, "Auto              | 19, "Auto                       | 33 | bits that a WORD lacks
          "Monitor", 1, 5       | "Monitor", 1, 4                 | 40 | which is missing
          , Assem70             | , Assem71                       | 43 | contains itself
          """)
  void aFaultIsAWarningAtItsLineAndBlocksNothing(String from, String to, int line, String words) {
    DataSheet sheet = read(from, to);
    assertThat(sheet.warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.line()).isEqualTo(line);
              assertThat(warning.message()).contains(words);
            });
    assertThat(sheet.nameplate()).isEqualTo(read().nameplate());
    assertThat(polled(sheet).inputBytes()).isEqualTo(4);
    assertThat(polled(sheet).outputBytes()).isEqualTo(6);
    assertThat(sheet.parameters()).hasSize(5);
    assertThat(sheet.members(polled(sheet).inputs().get(1))).isNotEmpty();
  }

  @Test
  void stringsKeepPunctuationAndResolveEscapes() {
    assertThat(read("Conveyor drive", "a;$,[{ \\\"b\\\" \\x41\\u00e9\\q\\\\").productName())
        .isEqualTo("a;$,[{ \"b\" Aé\\q\\");
    assertThat(read("Conveyor drive", "C:\\EDS\\").productName()).isEqualTo("C:\\EDS\\");
  }

  @Test
  void theDefaultCanBeAnyConnectionOrSeveralOrNone() {
    assertThat(read("0X0001", "0X0004").defaultConnections()).containsExactly(COS);
    assertThat(read("0X0001", "3").defaultConnections()).containsExactly(POLLED, STROBED);
    assertThat(read("Default = 0X0001;", "").defaultConnections()).isEmpty();
  }

  @Test
  void deviceKeysComeInAnyOrder() {
    assertThat(read("VendCode = 9001;", "", "Icon =", "VendCode = 9001; Icon =").identity())
        .isEqualTo(IDENTITY);
  }

  @Test
  void aModuleOrChassisIsReadButCannotBeScanned() {
    String device = DRIVE.substring(0, DRIVE.indexOf("[IO_Info]"));
    DataSheet module =
        EdsReader.parse(device + "[Modular] Width = 2; Rack1 = 1, 109, 5, 1, 2,,,, 1, 2;");
    assertThat(module.modular())
        .contains(new Modular(2, List.of(new Identity(1, 109, 5, 1, 2)), 0));
    assertThat(module.warnings()).isEmpty();
    assertThat(module.deviceNet()).isTrue();
    assertThat(module.scannable()).isFalse();
    assertThat(EdsReader.parse(device + "[Modular] DefineSlotsInRack = 8;").modular())
        .contains(new Modular(0, List.of(), 8));
    assertThat(EdsReader.parse(device).warnings())
        .singleElement()
        .asString()
        .contains("no I/O connection");
  }

  @Test
  void anIconCanBeEmbedded() {
    assertThat(
            read("Icon =", "IconContents = \"AAAB\"\n\"AA==\"; Icon =")
                .embeddedIcon()
                .orElseThrow())
        .containsExactly(0, 0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [FileInfo] FileName=a.eds           | CANopen
          '; GSD #Profibus_DP Vendor_Name=1'  | PROFIBUS
          <!DOCTYPE html><pre>[Device]</pre>  | web page
          <?xml version="1.0"?><IODevice/>    | XML
          %PDF-1.4                            | PDF
          ' '                                 | empty
          [File] DescText = "a";              | incomplete
          [Device] VendCode = ProdCode =      | empty template
          """)
  void otherFilesAreNamedAsWhatTheyAre(String text, String name) {
    assertThatThrownBy(() -> EdsReader.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }

  @Test
  void aSheetForAnotherNetworkIsReadButNotAccepted() {
    DataSheet sheet = read("[IO_Info]", "[Device Classification] Class1 = EtherNetIP; [Port]");
    assertThat(sheet.network()).isEqualTo("EtherNetIP");
    assertThatThrownBy(() -> sheet.requireDeviceNet("a.eds"))
        .hasMessageContainingAll("a.eds", "EtherNet/IP only");
  }

  @Test
  void limitsRefuseAtOnce() {
    assertThatThrownBy(() -> EdsReader.parse(DRIVE + "A = " + "{".repeat(33)))
        .hasMessageContainingAll("Line 44", "32 nested braces");
    assertThatThrownBy(() -> EdsReader.parse(DRIVE + "A = " + ",".repeat(250_001)))
        .hasMessageContaining("250,000 fields");
    assertThatThrownBy(() -> EdsReader.parse(DRIVE + "A=;".repeat(50_001)))
        .hasMessageContaining("50,000 keys");
    assertThat(EdsReader.parse(DRIVE + "x\n".repeat(900)).warnings())
        .hasSize(501)
        .last()
        .asString()
        .contains("400 more");
  }

  @Test
  void assembliesThatDoubleAtEveryLevelEnd() {
    StringBuilder chain = new StringBuilder(drive(", Assem70", ", Assem100"));
    for (int number = 100; number < 5000; number++) {
      chain.append(
          "Assem"
              + number
              + " = ,,,,,, 0, Assem"
              + (number + 1)
              + ", 0, Assem"
              + (number + 1)
              + ";\n");
    }
    DataSheet sheet = EdsReader.parse(chain.toString());
    assertThat(sheet.warnings()).anyMatch(warning -> warning.message().contains("too deeply"));
    assertThat(sheet.members(polled(sheet).inputs().get(1)))
        .containsExactly(new IoMember("Speed", 0, 16));
  }
}
