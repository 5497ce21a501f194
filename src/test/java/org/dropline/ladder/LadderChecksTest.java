package org.dropline.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.cip.Services;
import org.dropline.eds.EdsReader;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Reference;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderChecksTest {
  private static final NodeRef DRIVE = new NodeRef(0, 0);

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void aDriveWithExplicitMessaging() {
    Device drive =
        Device.of(
            EdsReader.parse(
                """
                [Device] VendCode = 9999; ProdType = 2; ProdCode = 1; MajRev = 1; MinRev = 1; ProdName = "Drive";
                [IO_Info] Default = 1; PollInfo = 1, 0, 0;
                [ParamClass] MaxInst = 2; Descriptor = 0x0007;
                [Params]
                  Param1 = 0, 6, "20 0F 24 01 30 01", 0, 0xC7, 2, "Speed", "rpm", "", 0, 3000, 0;
                  Param2 = 0, 6, "20 0F 24 02 30 01", 0, 0xC8, 4, "Ramp", "ms", "", 0, 100000, 0;
                """));
    project =
        Projects.with(
            Projects.empty(ModuleType.DNM200),
            Projects.polled(4, 2)
                .withDevice(drive)
                .with(StationSettings.EXPLICIT, true)
                .withParameters(Map.of(1, "1500", 2, "70000")));
  }

  private Dropline.Result commreq(String options) {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(project, file);
    return new Dropline(folder)
        .run(
            Stream.concat(
                    Stream.of("ladder", "commreq", "--project", file),
                    Stream.of(options.split(" ")))
                .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | --command 9 --status R1 --reply R10 --reply-size 64     | 65 to 1,024 words
          1 | --command 9 --status R1 --reply R10 --reply-size 1025   | 2,050 bytes
          1 | --command 6 --status R1 --reply M1 --reply-size 15      | 16 to 2,048 bytes
          1 | --command 6 --status R1 --reply R4                      | would overlap the reply
          1 | --command 6 --status AI3 --reply R4                     | status words, %AI0001 to %AI0003
          1 | --command 6 --status R1 --reply R9995                   | would not fit in the CPU
          1 | --command 6 --status R1 --reply R20 --at R11            | would overlap the command block
          1 | --command 5 --status R1 --reply R20                     | a GE module that is a slave
          1 | --command 1 --status R1 --reply R20 --mac 9 --read-parameter 1 | no slave at MAC ID 9
          1 | --command 1 --status R1 --reply R20 --reply-size 6 --mac 1 --read-parameter 2 | needs 14
          1 | --command 1 --status R1 --reply R20 --mac 1 --write-parameter 1 --value 3001 | Speed
          2 | --command 6 --status G1 --reply R20                     | cannot reach %G
          2 | --command 6 --status M2 --reply R20                     | must start a byte
          2 | --command 6 --status R1                                 | needs a reply address
          2 | --command 7 --status R1 --reply R20 --mac 1 --read-parameter 1 | data block
          2 | --command 10 --status R1                                | 1 to 9
          """)
  void aBlockThatWouldFailIsNotGiven(int exit, String options, String message) {
    Dropline.Result result = commreq(options).expect(exit);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void theInlineLimitAndTheExplicitBuffer() {
    String send =
        "--status R1 --reply R10 --mac 1 --service 0x10 --class 4 --instance 1 --attribute 3 --data"
            + " ";
    assertThat(commreq("--command 1 " + send + "00".repeat(52)).expect(1).err())
        .contains("Request size is 64 bytes", "needs 65");
    project = project.with(DRIVE, StationSettings.EXPLICIT_REQUEST, 300);
    commreq("--command 1 " + send + "00".repeat(237)).expect(0);
    assertThat(commreq("--command 1 " + send + "00".repeat(238)).expect(1).err())
        .contains("239 bytes", "command 7");
    commreq("--command 7 --data-at R100 " + send + "00".repeat(238)).expect(0);
    project = project.with(DRIVE, StationSettings.EXPLICIT, false);
    assertThat(commreq("--command 1 " + send + "00").expect(1).err())
        .contains("explicit messaging off");
  }

  @Test
  void discreteMemoryIsCountedInBytes() {
    assertThat(commreq("--command 6 --status M17 --reply T9 --json").expect(0).json().get("words"))
        .hasToString("[4,0,22,2,0,0,6,20,1,16]");
  }

  @Test
  void theSeriesRestoresEveryChangedParameterAndSaves() {
    String series = "--command 1 --status R1 --reply R10 --at R100 --mac 1 --changed --skip 1";
    assertThat(commreq(series + " --json").expect(0).json().findValues("words"))
        .map(JsonNode::toString)
        .containsExactly(
            "[12,0,8,0,0,0,1,8,9,6,1,3,16,15,1,1,256,1500]",
            "[13,0,8,0,0,0,1,8,9,6,1,5,16,15,2,1,256,4464,1]",
            "[11,0,8,0,0,0,1,8,9,6,1,0,22,15,0,1,0]");
    assertThat(commreq(series).out())
        .containsSubsequence(
            "Set Speed to 1500",
            "IN = %R00100, SYSID = 16#0002, TASK = 1",
            "IN = %R00118",
            "Save the parameters",
            "IN = %R00137");
    assertThat(
            commreq(
                    "--command 7 --status R1 --reply R10 --at R100 --data-at R140 --mac 1"
                        + " --changed")
                .expect(0)
                .out())
        .contains("%R00140");
    assertThat(
            commreq(
                    "--command 7 --status R1 --reply R10 --at R130 --data-at R110 --mac 1"
                        + " --changed")
                .expect(1)
                .err())
        .contains("would overlap");
  }

  @Test
  void aDnt250sBlockUsesItsOwnAddressesAndLayout() {
    Project scanner =
        Projects.with(
            RackEdits.set(
                Projects.empty(ModuleType.DNT250),
                NodeRef.ofModule(0),
                ModuleSettings.EXPLICIT_SUPPORT,
                "true"),
            Projects.polled(2, 2));
    Message message = Message.of(Services.GET, 1, 1, 1, new byte[0]);
    Function<Boolean, LadderBlock> build =
        ucmm ->
            new MessageBuffer(1, message, ucmm)
                .forDnt250(
                    Reference.parse("R1"), Reference.parse("R20"), null, new Plant(scanner, null));
    assertThat(build.apply(true).run("aqWords").words())
        .extracting(LadderBlock.Word::register)
        .containsExactly("%AQ0001", "%AQ0002", "%AQ0003", "%AQ0004");
    assertThat(build.apply(true).notes().get(0)).contains("%Q00002", "%I00003");
    assertThatThrownBy(() -> build.apply(false)).hasMessageContaining("expects the UCMM layout");
    assertThatThrownBy(
            () ->
                new MessageBuffer(1, Message.of(Services.RESET, 256, 1, null, new byte[0]), false)
                    .bytes())
        .hasMessageContaining("256 does not fit");
  }
}
