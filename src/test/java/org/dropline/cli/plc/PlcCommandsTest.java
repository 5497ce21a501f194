package org.dropline.cli.plc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.dropline.cli.Cli;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuIdentity;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.link.cpu.Segment;
import org.dropline.online.links.Adapters;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaKind;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class PlcCommandsTest {
  @TempDir Path temp;
  private final Project project = Projects.typical().with(ProjectSettings.CPU, Cpu.CPU331);
  private final RackModule master = project.module(0);
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU331).running(project);
  private Dropline dropline;
  private SrtpRelay relay;
  private Path file;

  @BeforeEach
  void serve() throws IOException {
    dropline = new Dropline(temp.resolve("home"));
    relay = new SrtpRelay(cpu);
    file = temp.resolve("line.dnet");
    ProjectFile.write(project, file);
  }

  @AfterEach
  void stop() {
    relay.close();
  }

  private Dropline.Result run(Object... args) {
    return dropline.run(
        Stream.concat(Stream.of(args), Stream.of("--link", relay.link())).toArray());
  }

  @Test
  void statusNamesTheSlaveThatIsOffline() {
    Dropline.Result good = run("plc", "status", file, "--json").expect(0);
    assertThat(good.json().toString())
        .startsWith(
            "{\"state\":\"running\",\"programName\":\"ESS331\",\"controllerId\":\"33101A\",\"cpu\":\"IC693CPU331\",\"sweepMs\":4.3,")
        .contains("\"cpuMatches\":true", "\"addressesPresent\":true");
    assertThat(good.err()).contains("has not been tried on a real PLC");

    cpu.setOnline(master, 2, false);
    cpu.setOnline(master, 40, true);
    cpu.writeWords(master.addresses().get(AreaKind.NETWORK_STATUS), 0, 0x0204, 0x0110);
    assertThat(run("plc", "status", file, "--json").expect(1).json().at("/slaves/1"))
        .hasToString("{\"module\":\"0.2\",\"mac\":2,\"name\":\"Drive\",\"online\":false}");
    assertThat(run("plc", "status", file).expect(1).out())
        .contains(
            "4 of 5 slaves online",
            "Offline  02 Drive",
            "Bus off",
            "Next: Check its power",
            "MAC ID 40 is active");
    assertThat(run("plc", "status").expect(0).out()).contains("Running").doesNotContain("slave");
  }

  @Test
  void statusDoubtsBitsThatNoModuleWritesOrThatAreFrozen() {
    cpu.writeWords(master.addresses().get(AreaKind.NETWORK_STATUS), 0, 0, 0);
    cpu.setOnline(master, master.mac(), true);
    cpu.setState(CpuStatus.State.STOPPED);
    assertThat(run("plc", "status", file).out())
        .contains("Stopped, I/O disabled", "may be old", "are all 0", "may not be its status bits");
  }

  @Test
  void statusReadsADnt250ByItsManual() {
    Project horner =
        Projects.with(
            Projects.empty(ModuleType.DNT250),
            Projects.polled(1, 1),
            Projects.polled(1, 1).with(StationSettings.MAC, 17));
    ProjectFile.write(horner, file);
    int first = horner.module(0).slavesByMac().get(0).mac();
    cpu.writeWords(Reference.parse("I1"), 0xFF05);
    cpu.writeWords(Reference.parse("AI1"), 1 << first, 0, 0, 0);
    Dropline.Result result = run("plc", "status", file, "--json").expect(1);
    assertThat(result.json().get("slaves").findValuesAsText("online"))
        .containsExactly("true", "false");
    assertThat(result.out())
        .contains("%I00001: A configured node is offline")
        .doesNotContain("%I00009");
  }

  @Test
  void aDns201IsOnlineWhileAMasterHasAnIoConnectionToIt() {
    Project slave = Projects.empty(ModuleType.DNS201);
    ProjectFile.write(slave, file);
    Reference words = slave.module(0).addresses().get(AreaKind.NETWORK_STATUS);
    cpu.writeWords(words, 0x0001, 0x4209, 0x0110);
    assertThat(run("plc", "status", file).expect(1).out())
        .contains("DNS201 in slot 0.2: offline", "Check that its master has MAC ID");
    cpu.writeWords(words, 0x0203, 0x4209, 0x0110);
    assertThat(run("plc", "status", file).expect(0).out())
        .contains("DNS201 in slot 0.2: online", "receives idle");
  }

  @Test
  void faultsSaysWhichModuleMakesNoEntries() {
    assertThat(run("plc", "faults", file).expect(0).err()).doesNotContain("no entries");
    ProjectFile.write(project.with(NodeRef.ofModule(0), ModuleSettings.FAULT_TABLE, false), file);
    assertThat(run("plc", "faults", file).expect(0).err())
        .contains("DNM200 in slot 0.2 is set to make no entries");
  }

  @Test
  void aRefusedFieldIsLeftOutAndTheRestIsThere() {
    relay.refuse(0x43, 1);
    relay.refuse(0x25, 1);
    JsonNode status = run("plc", "status", file, "--json").expect(0).json();
    assertThat(status.fieldNames())
        .toIterable()
        .contains("programName", "slaves")
        .doesNotContain("cpu", "controllerId", "clock", "cpuMatches");

    relay.refuse(0x04, 2);
    status = run("plc", "status", file, "--json").expect(1).json();
    assertThat(status.at("/slaves/0").has("online")).isFalse();
    assertThat(status.has("addressesPresent")).isFalse();
  }

  @Test
  void aLaterCpuIsNotCalledWrongButAnotherFamilyIs() {
    ProjectFile.write(Projects.typical(), file);
    cpu.setIdentity(new CpuIdentity("", 0x10, 0x2B, "A", 1));
    assertThat(run("plc", "status", file).out())
        .contains("Series 90-30, model code 0x2B", "cannot compare");
    cpu.setIdentity(new CpuIdentity("", 0x0C, 0x23, "A", 1));
    assertThat(run("plc", "status", file).out())
        .contains("(Series 90-70, model code 0x23) is not the project's");
  }

  @Test
  void remembersThePlcAndSaysWhenItsConfigurationChanged() throws IOException {
    byte[] before = Files.readAllBytes(file);
    cpu.resize(Segment.R, 4096);
    assertThat(
            run("plc", "status", file, "--sizes", "--json")
                .expect(0)
                .json()
                .at("/tables/%R")
                .asInt())
        .isEqualTo(4096);
    assertThat(file).hasBinaryContent(before).content().doesNotContain("plcLink");

    run("plc", "status", file, "--sizes", "--remember").expect(0);
    assertThat(ProjectFile.read(file))
        .isEqualTo(
            project
                .withTableSize(Table.R, 4096)
                .with(ProjectSettings.PLC_LINK, relay.link())
                .with(ProjectSettings.PLC_CONFIG_CRC, "0000EBC8"));
    assertThat(run("plc", "status", file, "--json").json().get("configChanged").asText())
        .isEqualTo("false");
    cpu.setIdentity(new CpuIdentity("33101A", 0x10, 0x23, "ESS331", 0x99));
    assertThat(run("plc", "status", file).out())
        .contains("its CRC was 0000EBC8 and is now 00000099");

    int connections = relay.connections();
    for (String command : List.of("status", "watch", "faults")) {
      assertThat(dropline.run("plc", command, file).expect(2).err())
          .contains("--link", "The project remembers " + relay.link());
    }
    dropline.ok("check", file);
    assertThat(relay.connections()).isEqualTo(connections);
  }

  @Test
  void namesWhatLiesPastTheEndOfATable() {
    ProjectFile.write(
        project.withReserved(
            List.of(new Reservation("Buffers", new Span(Reference.parse("R2000"), 40)))),
        file);
    cpu.resize(Segment.R, 1024);
    Dropline.Result result = run("plc", "status", file, "--json").expect(0);
    assertThat(result.json().get("addressesPresent").asText()).isEqualTo("false");
    assertThat(result.out())
        .contains("%R table has 1,024 words. Past its end: Buffers (%R02000 to %R02039)");
  }

  @Test
  void readsWordsAndBits() {
    cpu.writeWords(Reference.parse("R100"), 7, 65_535);
    cpu.writeWords(Reference.parse("M1"), 0b10_1000_0000);
    assertThat(run("plc", "read", "%R100", "--count", 2, "--json").expect(0).json())
        .hasToString("{\"first\":\"%R00100\",\"values\":[7,65535]}");
    assertThat(run("plc", "read", "r101").out()).contains("%R00101  65535  0xFFFF  signed -1");
    assertThat(run("plc", "read", "M7", "--count", 4, "--json").json().get("values"))
        .hasToString("[0,1,0,1]");
    assertThat(run("plc", "read", "SA9").expect(0).out()).contains("%SA0009  0");
    assertThat(run("plc", "read", "R2049").expect(1).err()).contains("refused", "past the end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read R0",
        "read R65537",
        "read X1",
        "read R1 --count 0",
        "read R65536 --count 2",
        "status --remember",
        "watch FILE --json",
        "watch FILE --seconds -1",
        "faults FILE -o FILE"
      })
  void wrongUsageReachesNoPlc(String words) {
    run(Stream.of(("plc " + words).split(" "))
            .map(word -> word.equals("FILE") ? file : word)
            .toArray())
        .expect(2);
    assertThat(relay.connections()).isZero();
  }

  @Test
  void faultsGoByTheProjectsNamesAndAreSavedAsText() throws IOException {
    ProjectFile.write(project.with(NodeRef.ofModule(0), StationSettings.NAME, "=Line 1"), file);
    cpu.log(
        new FaultEntry(
            FaultLog.Kind.IO, master.slot(), 3, 2, 130, 0, 0, "0003030002", FakeCpu.NOW));
    cpu.log(new FaultEntry(FaultLog.Kind.PLC, new Slot(0, 1), 250, 3, 9, 0, 0, "", null));
    Path csv = temp.resolve("faults.csv");
    JsonNode faults = run("plc", "faults", file, "-o", csv, "--json").expect(0).json();
    assertThat(faults.at("/io/0").toString())
        .contains(
            "\"rack\":0,\"slot\":2,\"name\":\"=Line 1\",\"group\":3,\"action\":\"diagnostic\"",
            "\"time\":\"2026-03-14T08:07:15\",\"message\":\"Loss of device");
    assertThat(faults.at("/plc/0").toString())
        .contains("\"name\":\"CPU\"", "fatal", "group 250")
        .doesNotContain("time");
    assertThat(Files.readAllLines(csv))
        .hasSize(3)
        .element(1)
        .asString()
        .contains("0,2,'=Line 1,diagnostic", "extra data 00 03 03 00 02");

    relay.spoil(
        (request, reply) ->
            request[42] == 0x38 && request[43] == 2 ? SrtpRelay.refusal(reply, 2) : reply);
    assertThat(run("plc", "faults", "--json").expect(1).json().fieldNames())
        .toIterable()
        .contains("io")
        .doesNotContain("plc");
    relay.refuse(0x38, 1);
    byte[] saved = Files.readAllBytes(csv);
    assertThat(run("plc", "faults", "-o", csv).expect(1).err())
        .contains("PLC fault table", "I/O fault table");
    assertThat(csv).hasBinaryContent(saved);
  }

  @Test
  void watchTellsEachDropAndEndsWithALostLink() {
    Reference input = master.slaves().get(0).connection1().input().address();
    AtomicInteger looks = new AtomicInteger();
    relay.spoil(
        (request, reply) -> {
          int look = request[43] == 0x10 ? looks.incrementAndGet() : 0;
          if (look == 1 || look == 2) {
            cpu.setOnline(master, 3, look == 2);
            cpu.write(input, new byte[] {(byte) (2 - look)});
          } else if (look == 4) {
            relay.unplug();
          }
          return reply;
        });
    Dropline.Result result = run("plc", "watch", file).expect(3);
    assertThat(result.out())
        .containsSubsequence(
            "5 of 5",
            "03 Photo eye went offline.",
            input + " = 1",
            "03 Photo eye came online after",
            input + " = 0");
    assertThat(result.err()).contains(relay.link());

    relay.plugIn();
    run("plc", "watch", file, "--seconds", 0, "--slaves-only").expect(0);
    cpu.setOnline(master, 3, false);
    JsonNode watched = run("plc", "watch", file, "--seconds", 0, "--json").expect(1).json();
    assertThat(watched.at("/events/0/kind").asText()).isEqualTo("absent");
    assertThat(watched.at("/points/0/reference").asText()).isEqualTo(input.toString());
  }

  @Test
  void explainReadsItsValuesFromThePlc() {
    cpu.setOnline(master, 2, false);
    cpu.writeWords(Reference.parse("R2048"), 0x0D);
    assertThat(run("explain", "status-words", "--project", file, "--hex").expect(0).out())
        .isEqualTo(
            dropline.ok("explain", "status-words", 0, 0x9209, 0x0110, "--project", file).out());
    assertThat(run("explain", "device-bits", "--project", file).expect(0).out())
        .contains("02 Drive is not active");
    assertThat(run("explain", "device-status", "--at", "R2048").expect(0).out())
        .contains("Wrong input size");
    assertThat(run("explain", "commreq-status", "--at", "R2047").expect(0).err())
        .contains("%R02047 to %R02048");
    run("explain", "commreq-status", "--at", "R2049").expect(1);
    run("explain", "commreq-status").expect(2);
    run("explain", "serial-dump", "--at", "R1").expect(2);
    run("explain", "status-words", 1, 2).expect(2);
  }

  @Test
  void aVirtualPlcServesItAllWithNoHardware() {
    Dropline.Result result =
        dropline.ok("plc", "status", file, "--link", "virtual:" + file, "--json");
    assertThat(result.json().get("slaves").findValuesAsText("online"))
        .hasSize(5)
        .containsOnly("true");
    assertThat(result.json().get("cpu").asText()).isEqualTo("IC693CPU331");
    assertThat(result.json().get("modules").findValues("next")).isEmpty();
    assertThat(result.err().lines())
        .containsExactly("This is a simulation: no real device was reached.");
    dropline.ok("plc", "faults", "--link", "virtual:" + file);
    dropline.run("plc", "read", "R2049", "--link", "virtual:" + file).expect(1);
  }

  @Test
  void theSoftModuleServesSrtpOnLoopback() throws InterruptedException {
    StringWriter err = new StringWriter();
    UserFolder home = new UserFolder(temp.resolve("home"));
    Terminal terminal =
        new Terminal(new PrintWriter(err), new PrintWriter(err), home, new Adapters(home), null);
    Thread module =
        new Thread(
            () ->
                new Cli(terminal)
                    .run(
                        new String[] {
                          "module",
                          "--link",
                          "virtual:" + file,
                          "--srtp",
                          "0",
                          "--run",
                          "--set",
                          "%Q2=1"
                        }));
    module.start();
    try {
      while (!err.toString().contains("RUN")) {
        assertThat(module.isAlive()).as("%s", err).isTrue();
        Thread.sleep(20);
      }
      assertThat(err.toString()).contains("from this computer only");
      String link = err.toString().replaceAll("(?s).*(srtp:127.0.0.1:[0-9]+).*", "$1");
      assertThat(
              dropline
                  .ok("plc", "read", "Q1", "--count", 2, "--link", link, "--json")
                  .json()
                  .get("values"))
          .hasToString("[0,1]");
      assertThat(dropline.ok("plc", "status", "--link", link).out())
          .contains("Running", "(simulated)");
    } finally {
      module.interrupt();
      module.join();
    }
  }
}
