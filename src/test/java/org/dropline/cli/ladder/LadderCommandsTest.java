package org.dropline.cli.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.dropline.ladder.Leds;
import org.dropline.project.ModuleType;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LadderCommandsTest {
  private static final String COMMREQ = "ladder commreq --command 1 --status R10 --reply R251 ";
  private static final String READ_100 = " --service 50 --class 100 --instance 14 --data 0000C8";

  @TempDir Path folder;

  /** The word FILE stands for the project. */
  private Dropline.Result run(String line) {
    return new Dropline(folder.resolve("home"))
        .run(
            Arrays.stream(line.split(" +"))
                .map(word -> word.equals("FILE") ? folder.resolve("line.dnet") : word)
                .toArray());
  }

  private JsonNode json(String line) {
    return run(line + " --json").expect(0).json();
  }

  private void project(String master, String... lines) {
    run("new FILE --cpu CPU363 --master " + master).expect(0);
    Arrays.stream(lines).forEach(line -> run(line).expect(0));
  }

  private static int replyWords(JsonNode commreq) {
    return commreq.get("words").get(9).asInt();
  }

  @Test
  void theReplyAreaHoldsTheRegistersThatAreAskedFor() {
    JsonNode commreq = json(COMMREQ + "--mac 1" + READ_100);
    assertThat(replyWords(commreq)).isEqualTo(105);
    assertThat(commreq.get("notes").toString()).doesNotContain("guess");
    assertThat(
            json("ladder dnt250 --mac 1 --transmit-at R101 --receive-at R201" + READ_100)
                .get("aqWords")
                .get(3)
                .asInt())
        .isEqualTo(204);
    assertThat(
            json("ladder omron --master-mac 0 --mac 1" + READ_100)
                .get("controlWords")
                .get(1)
                .asInt())
        .isEqualTo(208);
    run(COMMREQ + "--mac 1 --reply-size 37" + READ_100).expect(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--service 50 --class 100 --instance 8 --data 01001400, 25",
    "--service 50 --class 100 --instance 16 --data 01001400, 15",
    "--service 51 --class 100 --instance 14 --data 0000020100, 6",
    "--service 14 --class 1 --instance 1 --attribute 6, 7"
  })
  void theRequestTellsTheSize(String request, int words) {
    assertThat(replyWords(json(COMMREQ + "--mac 1 " + request))).isEqualTo(words);
  }

  @Test
  void theEdsFileTellsTheSizeAndAnotherVendorsClass100DoesNot() {
    project("DNM200", "add FILE --device GRT1-DRT --polled 4/2", "edit FILE --mac 1 explicit=true");
    String start = COMMREQ + "--project FILE --mac 1";
    assertThat(replyWords(json(start + " --service 14 --class 0x95 --instance 1 --attribute 0x71")))
        .isEqualTo(7);
    assertThat(json(start + READ_100).get("notes").toString()).contains("is a guess");
  }

  @ParameterizedTest
  @CsvSource({
    COMMREQ + ", --reply-size 40",
    "ladder dnt250 --transmit-at R1 --receive-at R51, --receive-size 80",
    "ladder omron --master-mac 0, --reply-size 80"
  })
  void aGuessSaysSo(String command, String size) {
    String line = command + " --mac 1 --service 14 --class 0x70 --instance 1 --attribute 1 ";
    assertThat(run(line).expect(0).out()).contains("is a guess", "64 bytes");
    assertThat(run(line + size).expect(0).out()).doesNotContain("guess");
  }

  @Test
  void aReplyLargerThanTheNodesBufferIsRefused() {
    project("DNM200", "add FILE --device OCS100", "edit FILE --mac 1 explicit=true");
    String raw = COMMREQ + "--project FILE --mac 1" + READ_100;
    String byName = "ladder ocs --project FILE --mac 1 --read R1 --count 100";
    assertThat(run(raw).expect(1).err()).contains("needs 200", "explicitResponseBytes");
    assertThat(run(byName).expect(2).err()).contains("COMMREQ", "--status");
    run(byName + " --status R10 --reply R251").expect(1);
    run("edit FILE --mac 1 explicitResponseBytes=200").expect(0);
    assertThat(json(byName + " --status R10 --reply R251").get("words"))
        .isEqualTo(json(raw).get("words"));
    assertThat(json(byName + " --status R10 --reply R251 --data-at R501").has("dataWords"))
        .isTrue();
    run(byName + " --status R10 --reply R251 --ucmm").expect(2);
  }

  @Test
  void aControlStationsMessageNamesItsLayoutAndFollowsTheModule() {
    String read = "ladder ocs --mac 1 --read R28";
    assertThat(json(read).get("bytes")).hasToString("[1,14,100,14,27]");
    assertThat(run(read).out()).contains("legacy layout", "--ucmm");
    assertThat(json(read + " --ucmm").get("bytes")).hasToString("[1,14,100,0,14,0,27]");
    project(
        "DNT250",
        "edit FILE explicitSupport=true --allow-errors",
        "add FILE --device OCS100 --allow-errors");
    assertThat(json(read + " --project FILE").get("bytes")).hasToString("[1,14,100,0,14,0,27]");
    assertThat(json(read + " --project FILE").get("layout").asText()).isEqualTo("ucmm");
  }

  @Test
  void thePlcDataObjectCountsFromOneAndIsKeptFromAControlStation() {
    assertThat(json("ladder plc-data --mac 2 --read R5 --count 3").get("bytes"))
        .hasToString("[2,50,100,8,5,0,3,0]");
    assertThat(json("ladder plc-data --mac 2 --write M9 --values 1,0,0,0,0,0,0,1").get("bytes"))
        .hasToString("[2,51,100,22,2,0,1,0,129]");
    project(
        "DNM200",
        "add FILE --device OCS100",
        "add FILE --device IC693DNS201 --polled 2/2",
        "edit FILE --mac 2 explicit=true");
    String places = " --project FILE --write R1 --values 7 --status R10 --reply R251";
    assertThat(run("ladder plc-data --mac 1" + places).expect(1).err())
        .contains("no PLC Data Object");
    assertThat(run("ladder ocs --mac 2" + places).expect(1).err()).contains("ladder plc-data");
    run("ladder plc-data --mac 2" + places).expect(0);
  }

  @Test
  void anOmronReplyLosesNoWords() {
    assertThat(run("explain omron-reply --hex 2801 0 2 0B8E 1234 5678").expect(0).out())
        .contains("Node 11 accepted", "1234 5678");
    assertThat(run("explain omron-reply --hex 2801 0204 ABCD").out()).contains("0204", "ABCD");
    assertThat(run("explain omron-reply --hex 2801 0 6 0B94 14FF 0A0B").out()).contains("0a 0b");
    assertThat(run("explain omron-reply --hex 2801 0 2 0B8E 0 0").out()).contains("2 words");
    assertThat(json("explain omron-reply --hex 2801 0 6 0B8E 1234 5678")).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(ModuleType.class)
  void everyLedStateIsReadAndOnlyGreenNeedsNoCheck(ModuleType type) {
    for (Leds.State state : Leds.State.values()) {
      int count = Leds.names(type).size();
      JsonNode readings = json("explain leds " + type + (" " + state).repeat(count));
      assertThat(readings).hasSize(count);
      readings.forEach(led -> assertThat(led.has("next")).isEqualTo(state != Leds.State.GREEN));
    }
  }

  @Test
  void ledsDifferByModule() {
    assertThat(run("explain leds DNM200 green flashing red/green red").out())
        .contains("Communication Faulted", "the network has no power");
    assertThat(run("explain leds dnt250 green Flashing Red-Green").out())
        .contains("testing itself");
    project("DNT250");
    assertThat(run("explain leds flashing-green flashing-red --project FILE").out())
        .contains("Network Status is flashing-red: the module has no configuration");
    assertThat(run("explain leds green green").expect(2).err()).contains("Name the module");
    assertThat(run("explain leds DNT250 green green red").expect(2).err())
        .contains("Network Status");
    assertThat(run("explain leds DNT250 green blue").expect(2).err()).contains("flashing-green");
  }
}
