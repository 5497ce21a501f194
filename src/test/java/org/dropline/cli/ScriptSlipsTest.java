package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that scripts make, and what they get back. */
class ScriptSlipsTest {
  @TempDir Path folder;

  private Dropline.Result run(String line, Object... more) {
    return new Dropline(folder)
        .run(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "2, build missing.dnet -o x.init, missing.dnet",
    "2, decode missing.log, missing.log",
    "2, get --mac 5, --link",
    "2, build line.dnet -o -, names no file",
    "2, report line.dnet -o x.pdf --paper a5, one of: a4",
    "2, decode -, names no file",
    "2, params raed line.dnet --link virtual:line.dnet, one of: read",
    "2, registers --link virtual:line.dnet --mac 1 --kind osc, one of: plc",
    "1, ladder commreq --command 9 --status R1 --reply R9 --reply-size 1, 130",
    "3, upload --link serial:/no/such/port -o x.dnet, /no/such/port"
  })
  void aFailureIsOneJsonDocumentToo(int exit, String line, String named) {
    Dropline.Result result = run(line, "--json").expect(exit);
    assertThat(result.json().at("/error/message").asText()).contains(named);
    assertThat(result.err()).contains(named);
    assertThat(run(line).expect(exit).out()).isEmpty();
  }

  @Test
  void aFailureAfterTheResultAddsNoSecondDocument() throws IOException {
    Path log = Files.writeString(folder.resolve("a.log"), "(1.0) can0 42F#002F0078563412\n");
    assertThat(run("decode --json", log, "-o", folder.resolve("x.dnet")).expect(1).json())
        .hasSize(1);
  }

  @Test
  void anUnsetVariableWritesNothing() {
    String set = "set --yes --link virtual:none.dnet --mac 1 --class 4 --instance 1 --attribute 3";
    assertThat(run(set, "--data", "").expect(2).err()).contains("--data is empty");
    assertThat(run("build line.dnet -o", "").expect(2).err()).contains("names no file");
  }

  @Test
  void aProjectIsNamedAsSuchWhereAnInitFileIsWanted() {
    Path project = folder.resolve("line.dnet");
    run("new --cpu CPU363 --master DNM200", project).expect(0);
    assertThat(run("inspect", project).expect(2).err()).contains("has the name of a project file");
  }

  @Test
  void aLadderBlockIgnoresNoOptionInSilence() {
    String commreq = "ladder commreq --status R10 --command ";
    assertThat(run(commreq + "1 --reply R20 --mac 1 --write-parameter 1 --data 05").expect(2).err())
        .contains("--value");
    assertThat(run(commreq + "3 --service 0x8E --mac 5 --data-at R90").expect(0).err())
        .contains("does not use --data-at, --mac");
    assertThat(run(commreq + "4 --reply R20 --mac 5").expect(0).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "7.10, 0", "0.0, 2", "0.11, 2", "8.1, 2"})
  void aSysidNamesASlotThatARackHas(String slot, int exit) {
    run("ladder commreq --status R10 --command 6 --reply R20 --module", slot).expect(exit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
  void valuesFromAFileStayApart(String charset) throws IOException {
    Path file = Files.write(folder.resolve("v.txt"), "2\u00a00 0 1".getBytes(charset));
    assertThat(run("explain device-bits --file", file).expect(0).out()).contains("01, 48");
  }

  @Test
  void aTypographicMinusIsNotDropped() throws IOException {
    Path file = Files.writeString(folder.resolve("v.txt"), "\ufeff0 0 0 \u221232767");
    assertThat(run("explain device-bits --file", file).expect(0).out()).contains("48, 63");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, 10", "x-UTF-16LE-BOM, 10", "UTF-8, 13"})
  void aLogReadsAsPowerShellAndTerminalsSaveIt(String charset, int lineEnd) throws IOException {
    String log = "(1.0) can0 40D#01" + (char) lineEnd + "(1.1) can0 3C1#02\r\ncut\r\n";
    Path file = Files.write(folder.resolve("a.log"), log.getBytes(charset));
    Dropline.Result result = run("decode --json", file).expect(0);
    assertThat(result.json().findValuesAsText("data")).containsExactly("01", "02");
    assertThat(result.err()).contains("1 damaged or cut line, starting at line 3");
  }
}
