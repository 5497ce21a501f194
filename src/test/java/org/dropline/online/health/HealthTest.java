package org.dropline.online.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.module.slave.Simulation;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.CarelessSlave;
import org.dropline.online.LiveBench;
import org.dropline.online.OddSlave;
import org.dropline.online.PlainMaster;
import org.dropline.online.session.Session;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
  private final LiveBench bench = new LiveBench();
  @TempDir Path home;

  @AfterEach
  void close() {
    bench.close();
  }

  private OddSlave healthy(int mac) {
    return bench
        .odd(mac)
        .set("1/1/5", "0100")
        .set("1/1/8", "03")
        .set("1/1/9", "3412")
        .set("1/1/10", "00")
        .set("3/1/4", "00")
        .set("3/1/6", "00")
        .set("3/1/7", "00")
        .set("3/1/8", String.format("%02x", mac))
        .set("3/1/9", "00");
  }

  private HealthReport read() {
    return HealthReport.read(bench.session(), null, new UserFolder(home));
  }

  private static String row(NodeHealth node) {
    return NodeHealth.COLUMNS.stream()
        .map(column -> column.getValue().apply(node))
        .collect(Collectors.joining(" | "));
  }

  @Test
  void aHealthyNodeGivesNoFindingAndWhatIsRefusedIsUnknown() {
    List<OddSlave> slaves = List.of(healthy(5), bench.odd(6), healthy(7));
    slaves.get(2).ignores = path -> path.startsWith("3/") || path.equals("1/1/8");
    HealthReport report = read();
    assertThat(report.nodes())
        .map(HealthTest::row)
        .containsExactly(
            "05 Odd I/O unit | operational | none | 0 | agree | 0x1234 | off",
            "06 Odd I/O unit | unknown | unknown | unknown | unknown | unknown | unknown",
            "07 Odd I/O unit | unknown | none | unknown | unknown | 0x1234 | off");
    assertThat(report.summary()).isEqualTo("3 nodes, no finding. The status of 1 node is unknown.");
    assertThat(slaves).allMatch(slave -> slave.writes.isEmpty() && slave.allocated == 0);
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("4.[6E]#.E4B0301(?!01).*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/1/5=0105          | error [node-fault]       | a minor recoverable fault and a major recoverable fault
          1/1/5=0102          | warning [node-fault]     | a minor unrecoverable fault
          1/1/8=05            | error [node-fault]       | a major unrecoverable fault
          3/1/4=03            | warning [node-bus-off]   | bus-off 3 times
          3/1/6=01 3/1/8=09   | warning [switch-differs] | set to MAC ID 09. It will move
          3/1/8=0900          | warning [switch-differs] | set to MAC ID 09. It may move
          3/1/6=01 3/1/8=63   | warning [switch-differs] | were changed
          3/1/7=01 3/1/9=02   | warning [switch-differs] | set to 500 kbit/s. It will leave this 125 kbit/s network
          3/1/7=01 3/1/9=03   | warning [switch-differs] | switch was changed
          3/1/9=03 3/1/2=01   | warning [switch-differs] | stored the baud rate 250 kbit/s
          3/1/8=63 3/1/9=09   ||
          3/1/6=01 3/1/7=01   ||
          1/1/5=0f            ||
          """)
  void eachAttributeGivesItsFinding(
      String attributes, @Nullable String rule, @Nullable String words) {
    OddSlave slave = healthy(5);
    for (String pair : attributes.split(" ", -1)) {
      slave.set(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    if (rule == null) {
      assertThat(read().findings()).isEmpty();
    } else {
      assertThat(read().findings()).singleElement().asString().startsWith(rule).contains(words);
    }
  }

  @Test
  void aChecksumIsComparedWithTheLastVisitOfTheSameDevice() throws IOException {
    OddSlave slave = healthy(5);
    assertThat(read().findings()).isEmpty();
    slave.attributes.remove("1/1/9");
    assertThat(read().findings()).isEmpty();
    slave.set("1/1/9", "7856");
    assertThat(read().findings())
        .singleElement()
        .asString()
        .contains("configuration-changed", "was 0x1234 and is 0x5678");
    assertThat(read().findings()).isEmpty();
    slave.set("1/1/9", "0000").set("1/1/6", "01000000");
    assertThat(read().findings()).isEmpty();

    Files.writeString(home.resolve("checksums.txt"), "junk\na\tb\tc\n");
    assertThat(read().notes())
        .singleElement()
        .asString()
        .contains("checksums.txt had 2 damaged lines");
    assertThat(read().notes()).isEmpty();
    UserFolder blocked = new UserFolder(Files.createFile(home.resolve("file")));
    assertThat(HealthReport.read(bench.session(), null, blocked).notes())
        .singleElement()
        .asString()
        .contains("were not kept");
  }

  @Test
  void aProjectNamesTheNodesAndShowsWhichAreMissing() {
    Simulation slaves = bench.run(Projects.typical());
    slaves.slave(1).setFault(SlaveFault.DEVICE_FAULT);
    slaves.slave(2).setFault(SlaveFault.SWITCH_MOVED);
    slaves.slave(3).setFault(SlaveFault.UNPLUGGED);
    assertThat(
            HealthReport.read(bench.session(), Projects.typical().module(0), new UserFolder(home))
                .findings())
        .map(finding -> finding.kind() + " " + finding.message().split(":", 2)[0])
        .containsExactly("MISSING 03 Photo eye", "MAJOR_FAULT 01 Valve island", "SWITCH 02 Drive");
  }

  private void beat(String frame, int fromSecond, int toSecond, int every) {
    CanPort port = bench.bus.port();
    for (int second = fromSecond; second <= toSecond; second += every) {
      port.after(Duration.ofSeconds(second), () -> port.send(CanFrame.parse(frame)));
    }
  }

  @Test
  void aSlaveThatCannotBeReachedIsKnownByItsHeartbeat() {
    new CarelessSlave(bench.bus.port(), 5);
    new PlainMaster(bench.bus.port()).scan(5, 8, Duration.ofMillis(50));
    beat("42B#05CD010004013412", 1, 9, 1);
    HealthReport report = read();
    assertThat(row(report.nodes().get(0))).contains("major recoverable fault", "0x1234");
    assertThat(report.notes()).singleElement().asString().contains("belongs to a master");
  }

  @Test
  void aHeartbeatThatStopsIsReportedOnceAndSoIsItsReturn() {
    healthy(5).set("1/1/10", "02");
    healthy(6);
    healthy(7);
    HealthReport report = read();
    double start = bench.seconds();
    List<String> alerts = new ArrayList<>();
    try (HeartbeatWatch watch =
        new HeartbeatWatch(
            bench.session(),
            report,
            alert ->
                alerts.add(
                    (int) (bench.seconds() - start) + " " + alert.kind() + " " + alert.mac()))) {
      assertThat(watch.summary()).contains("1 node");
      beat("745#05CD010003003412", 2, 6, 2);
      beat("745#05CD010003003412", 10, 12, 2);
      beat("745#05CD010003003412", 30, 40, 2);
      beat("745#05CD010003023512", 42, 60, 2);
      // Node 6 does not state its interval. Node 7 sends only two changes of state.
      beat("433#06CD010003003412", 3, 15, 3);
      beat("747#07CD010003003412", 1, 2, 1);
      bench.heard.clear();
      bench.bus.advance(Duration.ofSeconds(60));
    }
    bench.bus.advance(Duration.ofSeconds(20));
    assertThat(alerts)
        .containsExactly(
            "16 HEARTBEAT_STOPPED 5",
            "21 HEARTBEAT_STOPPED 6",
            "30 HEARTBEAT_BACK 5",
            "42 MAJOR_FAULT 5",
            "42 CHANGED 5");
    assertThat(bench.frames()).allMatch(frame -> frame.contains("CD0100"));
  }

  @Test
  void aLostLinkIsBlamedOnNoNode() {
    healthy(5).set("1/1/10", "01");
    List<HealthFinding> alerts = new ArrayList<>();
    try (HeartbeatWatch watch = new HeartbeatWatch(bench.session(), read(), alerts::add)) {
      bench.port.fail(new LinkException("unplugged"));
      bench.bus.advance(Duration.ofSeconds(20));
      assertThat(watch.summary()).contains("1 node");
    }
    assertThat(alerts).isEmpty();
  }

  @Test
  void aComputerThatSleptBlamesNoNode() {
    healthy(5).set("1/1/10", "01");
    AtomicLong slept = new AtomicLong();
    CanPort port =
        new ForwardingPort(bench.bus.port()) {
          @Override
          public long nanos() {
            return super.nanos() + slept.get();
          }
        };
    List<HealthFinding> alerts = new ArrayList<>();
    try (Session session =
            Session.open(
                port,
                "test",
                Baud.K125,
                40,
                Progress.NONE,
                (future, most) -> bench.bus.runUntil(future::isDone, most));
        HeartbeatWatch watch =
            new HeartbeatWatch(
                session, HealthReport.read(session, null, new UserFolder(home)), alerts::add)) {
      beat("745#05CD010003003412", 1, 6, 1);
      bench.bus.advance(Duration.ofMillis(2100));
      slept.set(Duration.ofHours(1).toNanos());
      bench.bus.advance(Duration.ofSeconds(4));
      assertThat(watch.summary()).contains("1 node");
    }
    assertThat(alerts).isEmpty();
  }

  @Test
  void aFileOfChecksumsThatCannotBeUsedIsReportedAndStopsNothing() throws IOException {
    healthy(5);
    Files.createFile(Files.createDirectory(home.resolve("checksums.txt")).resolve("kept"));

    HealthReport report = read();

    assertThat(report.nodes()).hasSize(1);
    assertThat(report.notes().toString()).contains("No checksum was compared", "were not kept");
  }

  @Test
  void theChecksumOfADeviceWithNoSerialNumberIsNotKept() throws IOException {
    healthy(5).ignores = "1/1/6"::equals;
    Path file = Files.writeString(home.resolve("checksums.txt"), "\n");

    assertThat(read().notes()).noneMatch(note -> note.contains("checksums"));
    assertThat(file).content().isEqualTo("\n");
  }
}
