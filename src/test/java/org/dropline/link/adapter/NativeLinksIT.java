package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PCAN and SocketCAN through their real JNA and JNI layers, with C stand-ins underneath. */
class NativeLinksIT {
  @TempDir Path folder;
  private String pcanLibrary = "";

  static String compile(Path folder, String name) throws Exception {
    return compile(folder, name, "CURRENT");
  }

  /** With one macro defined. */
  static String compile(Path folder, String name, String macro) throws Exception {
    Path source = folder.resolve(name + ".c");
    try (InputStream text = NativeLinksIT.class.getResourceAsStream(name + ".c")) {
      Files.copy(text, source);
    }
    Path library = folder.resolve("lib" + name + ".so");
    Programs.output(
        Outside.tool("gcc"),
        "-shared",
        "-fPIC",
        "-pthread",
        "-D" + macro,
        "-o",
        library,
        source,
        "-ldl");
    return library.toString();
  }

  private static PortProbe open(PcanDriver driver, Baud baud, CanLink.Mode mode) {
    return PortProbe.on(new PcanLink(driver, "usb1"), baud, mode);
  }

  @Test
  void pcanGetsItsSettingsAndCarriesFrames() throws Exception {
    PcanDriver driver = PcanDriver.load(compile(folder, "pcanbasic"));
    assertThat(PcanLink.channels(driver))
        .containsExactly(
            new AdapterKind.Found("usb1", "PEAK adapter", true),
            new AdapterKind.Found("usb2", "PEAK adapter, in use", true));
    try (PortProbe port = open(driver, Baud.K125, CanLink.Mode.LISTEN_ONLY)) {
      assertThat(port.frame()).isEqualTo("001#031C01");
    }
    try (PortProbe port = open(driver, Baud.K500, CanLink.Mode.ACTIVE)) {
      assertThat(port.frame()).isEqualTo("001#001C00");
      port.send("42C#0102030405060708");
      port.send("42D#");
      assertThat(List.of(port.frame(), port.frame()))
          .containsExactly("42D#0102030405060708", "42E#");
      port.send("7FF#48000000");
      port.awaitNotice("errors on the bus");
      port.awaitNotice("lost frames");
    }
  }

  @Test
  void pcanPassesOverIllegalDataAndGivesItsTimestampsAndErrorFrames() throws Exception {
    try (PortProbe port =
        open(PcanDriver.load(compile(folder, "pcanbasic")), Baud.K125, CanLink.Mode.ACTIVE)) {
      port.send("100#");
      assertThat(List.of(port.frame(), port.frame())).endsWith("101#");
      assertThat(port.trouble()).isEqualTo("ERROR_FRAME");
      // The stand-in's millisecond counter wraps between the two.
      assertThat(port.times().get(1) - port.times().get(0)).isBetween(11_950_000L, 12_050_000L);
    }
  }

  @Test
  void aRefusedSecondOpeningLeavesTheFirstOnesModeAlone() throws Exception {
    PcanDriver driver = PcanDriver.load(compile(folder, "pcanbasic"));
    for (CanLink.Mode mode : CanLink.Mode.values()) {
      try (PortProbe first = open(driver, Baud.K125, mode)) {
        for (CanLink.Mode second : CanLink.Mode.values()) {
          assertThatThrownBy(() -> open(driver, Baud.K125, second)).hasMessageContaining("in use");
          assertThat(driver.get(PcanLink.handle("usb1"), PcanDriver.LISTEN_ONLY))
              .hasValue(mode == CanLink.Mode.ACTIVE ? 0 : 1);
        }
        assertThat(first.frame()).startsWith("001#");
      }
    }
  }

  @Test
  void eachPcanFaultHasItsMessage() throws Exception {
    PcanDriver driver = PcanDriver.load(compile(folder, "pcanbasic"));
    Map.of(
            "usb2",
            "in use",
            "usb3",
            "driver is not loaded",
            "usb4",
            "language 9 (code 0x10000)",
            "usb5",
            "no adapter",
            "usb6",
            "no adapter")
        .forEach(
            (channel, words) ->
                assertThatThrownBy(
                        () ->
                            PortProbe.on(
                                new PcanLink(driver, channel), Baud.K125, CanLink.Mode.ACTIVE))
                    .isInstanceOf(LinkException.class)
                    .hasMessageContaining(words));
    for (Map.Entry<String, String> fault :
        Map.of("1000", "bus-off", "0014", "is gone", "8000", "no node acknowledges").entrySet()) {
      try (PortProbe port = open(driver, Baud.K250, CanLink.Mode.ACTIVE)) {
        port.send("7FF#" + fault.getKey());
        port.send("100#");
        assertThat(port.failure()).contains(fault.getValue());
      }
    }
  }

  /** The stand-in's set-ups, in the order of its bits. */
  private enum Quirk {
    VIEWED,
    VIEWED_LISTENING,
    REFUSES_LISTENING,
    IGNORES_LISTENING,
    NO_EVENT,
    BAD_EVENT,
    NO_TEXT,
    OPEN_ALREADY,
    NO_HANDLES
  }

  private PcanDriver pcan(Quirk... quirks) throws Exception {
    if (pcanLibrary.isEmpty()) {
      pcanLibrary = compile(folder, "pcanbasic");
    }
    standIn("set_quirks", Arrays.stream(quirks).mapToInt(quirk -> 1 << quirk.ordinal()).sum());
    return PcanDriver.load(pcanLibrary);
  }

  private int standIn(String function, Object... arguments) {
    return VendorLibrary.load(pcanLibrary, function, "no stand-in").call(function, arguments);
  }

  @Test
  void aPcanChannelThatDoesNotConfirmListenOnlyModeStaysOffTheBus() throws Exception {
    for (Quirk quirk : List.of(Quirk.REFUSES_LISTENING, Quirk.IGNORES_LISTENING)) {
      try (PcanLink link = new PcanLink(pcan(quirk), "usb1")) {
        assertThat(link.listen(Baud.K125)).isFalse();
        assertThat(link.whyNotListening()).contains("has no listen-only mode");
        assertThat(standIn("is_initialized")).isZero();
        assertThat(link.read()).isNull();
        link.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
        assertThat(standIn("is_initialized")).isOne();
      }
    }
    PcanLink absent = new PcanLink(pcan(), "usb5");
    assertThatThrownBy(() -> absent.listen(Baud.K125)).hasMessageContaining("no adapter is on");
  }

  @Test
  void theModeAndRateOfAChannelThatPcanViewHasOpenAreLeftAlone() throws Exception {
    try (PcanLink link = new PcanLink(pcan(Quirk.VIEWED), "usb1")) {
      assertThat(link.listen(Baud.K250)).isFalse();
      assertThat(link.whyNotListening()).contains("Another program has pcan:usb1 open");
      assertThatThrownBy(() -> link.join(Baud.K125, CanLink.Mode.ACTIVE))
          .hasMessageContaining("at another baud rate");
      assertThat(standIn("is_initialized")).isZero();
      link.join(Baud.K250, CanLink.Mode.LISTEN_ONLY);
      assertThat(link.read()).as("still active").hasToString("001#011C00");
    }
    PcanDriver listening = pcan(Quirk.VIEWED, Quirk.VIEWED_LISTENING);
    assertThatThrownBy(() -> open(listening, Baud.K250, CanLink.Mode.ACTIVE))
        .hasMessageContaining("stays in listen-only mode");
    assertThat(standIn("is_initialized")).isZero();
    PcanDriver taken = pcan(Quirk.OPEN_ALREADY);
    assertThatThrownBy(() -> open(taken, Baud.K250, CanLink.Mode.ACTIVE))
        .hasMessageContaining("the channel is in use");
  }

  @Test
  void aPcanLibraryWithNoEventOrNoTextsStillWorks() throws Exception {
    for (Quirk quirk : List.of(Quirk.NO_EVENT, Quirk.BAD_EVENT)) {
      try (PortProbe port = open(pcan(quirk, Quirk.NO_TEXT), Baud.K125, CanLink.Mode.ACTIVE)) {
        port.frame();
        port.send("100#");
        assertThat(port.frame()).isEqualTo("101#");
        port.send("7FF#00000100");
        assertThat(port.failure()).isEqualTo("The link pcan:usb1 failed: code 0x10000.");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NO_TEXT, 20", "NO_HANDLES, 0", "NO_EVENT, 0", "BAD_EVENT, 0"})
  void onWindowsPcanWaitsForItsEventOrElsePollsAndLeaksNoHandle(Quirk quirk, int waited)
      throws Exception {
    PcanDriver driver = pcan(quirk);
    VendorLibrary kernel = VendorLibrary.load(pcanLibrary, "CreateEventW", "no stand-in");
    PcanEvent event = PcanEvent.onWindows(kernel, driver, PcanLink.handle("usb1"));
    event.await(Duration.ofMillis(20));
    event.close();
    assertThat(standIn("milliseconds_waited")).isEqualTo(waited);
    assertThat(standIn("open_handles")).isZero();
  }

  @Test
  void pcanMessagesThatAreNoFramesAreNeitherFramesNorErrors() throws Exception {
    try (PortProbe port = open(pcan(), Baud.K125, CanLink.Mode.ACTIVE)) {
      port.frame();
      port.send("7FE#");
      port.send("7FF#40000000");
      assertThat(port.trouble()).isEqualTo("LOST_FRAMES");
      port.send("100#");
      assertThat(port.frame()).isEqualTo("101#");
    }
  }

  @Test
  void socketCanCarriesFramesAndEachFaultHasItsMessage() throws Exception {
    ProcessBuilder child = Programs.java(UnderStandIn.class.getName());
    child.environment().put("LD_PRELOAD", compile(folder, "socketcan"));
    assertThat(Programs.output(child).lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("sudo modprobe can_raw"),
            line -> assertThat(line).contains("sudo modprobe can_raw"),
            line -> assertThat(line).startsWith("Cannot open a SocketCAN socket: "),
            line -> assertThat(line).isEqualTo("42D#0102030405060708"),
            line -> assertThat(line).isEqualTo("LOST_FRAMES ERROR_FRAME ERROR_STATE"),
            line ->
                assertThat(line)
                    .contains("sudo ip link set down up type can bitrate 250000 listen-only off"),
            line -> assertThat(line).contains("socketcan:unplugged is gone"),
            line -> assertThat(line).contains("bus-off"),
            line -> assertThat(line).contains("no node acknowledges"),
            line -> assertThat(line).contains("no CAN interface named absent"),
            line -> assertThat(line).startsWith("The link socketcan:denied failed: "),
            line -> assertThat(line).contains("bitrate 500000 listen-only on"));
  }

  @Test
  void socketCanSaysWhereItCouldNotUnpackItsLibrary() throws Exception {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("below a file");
    ProcessBuilder child =
        Programs.java("-Djava.io.tmpdir=" + blocked, UnderStandIn.class.getName());
    child.environment().put("LD_PRELOAD", compile(folder, "socketcan"));
    child.environment().put("DROPLINE_NATIVE", blocked.toString());
    child.environment().put("DROPLINE_HOME", blocked.toString());
    assertThat(Programs.output(child).lines())
        .isNotEmpty()
        .allMatch(line -> line.contains("could not load its native part from " + blocked));
  }

  /** Runs in a process of its own, because the stand-in must be loaded before the JVM. */
  public static final class UnderStandIn {
    private UnderStandIn() {}

    public static void main(String[] args) throws InterruptedException {
      String names = "echo echo echo echo noisy down unplugged busoff alone absent denied";
      for (String name : names.split(" ", -1)) {
        try (PortProbe port = open(name, Baud.K250, CanLink.Mode.ACTIVE)) {
          port.send("42C#0102030405060708");
          System.out.println(
              switch (name) {
                case "echo" -> port.frame();
                case "noisy" -> port.trouble() + " " + port.trouble() + " " + port.trouble();
                default -> port.failure();
              });
        } catch (LinkException e) {
          System.out.println(e.getMessage());
        }
      }
      try (PortProbe port = open("down", Baud.K500, CanLink.Mode.LISTEN_ONLY)) {
        System.out.println(port.failure());
      } catch (LinkException e) {
        System.out.println(e.getMessage());
      }
    }

    private static PortProbe open(String name, Baud baud, CanLink.Mode mode) {
      return PortProbe.on(SocketCanLink.KIND.open(name, SerialLine::open), baud, mode);
    }
  }
}
