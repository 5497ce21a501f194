package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLong;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.LinkPort;
import org.dropline.link.serial.SerialLine;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Programs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kvaser's CANlib through JNA, over a stand-in that python-can's binding drives too. */
class KvaserIT {
  private static final String PYTHON =
      """
      import can
      bus = can.Bus(interface='kvaser', channel=0, bitrate=250000)
      bus.send(can.Message(arbitration_id=0x42C, is_extended_id=False, data=range(1, 9)))
      while frame := bus.recv(0.2):
          if not (frame.is_extended_id or frame.is_remote_frame or frame.is_error_frame):
              print('%03X#%s' % (frame.arbitration_id, frame.data.hex().upper()))
      bus.shutdown()
      for rate in 125000, 500000:
          can.Bus(interface='kvaser', channel=0, bitrate=rate, driver_mode=False).shutdown()
      """;

  @TempDir static Path folder;
  private static String library = "";

  @BeforeAll
  static void compile() throws Exception {
    library = NativeLinksIT.compile(folder, "canlib");
  }

  private static List<String> calls(ProcessBuilder program, String log, String output)
      throws Exception {
    program.environment().put("LD_LIBRARY_PATH", folder.toString());
    program.environment().put("CANLIB_LOG", folder.resolve(log).toString());
    assertThat(Programs.output(program)).isEqualTo(output);
    return Files.readAllLines(folder.resolve(log));
  }

  private static ProcessBuilder java(String job) {
    return Programs.java(Child.class.getName(), job, folder);
  }

  @Test
  void weMakeTheCallsThatPythonCanMakesAndReadTheSameFrames() throws Exception {
    String frames = "42D#0102\n42D#0102030405060708\n";
    List<String> theirs = calls(Programs.command(Programs.PYTHON, "-c", PYTHON), "theirs", frames);
    List<String> ours = calls(java("same"), "ours", frames);
    // We also insist on the right to set the channel up.
    assertThat(ours.stream().map(call -> call.replace("0xa0", "0x20")).distinct())
        .containsExactlyInAnyOrderElementsOf(theirs.stream().distinct().toList());
    assertThat(ours)
        .as("silent before it is on the bus")
        .endsWith("canSetBusOutputControl 1", "canBusOn 0", "canBusOff 0", "canClose 0");
  }

  @Test
  void theRateIsFoundInSilentMode() throws Exception {
    assertThat(calls(java("find"), "find", "250 kbit/s\n"))
        .filteredOn(call -> call.startsWith("canSetBus"))
        .map(call -> call.replaceAll("canSetBus|( 0){5}", ""))
        .containsExactly(
            "Params 0 -4",
            "OutputControl 1",
            "Params 0 -3",
            "OutputControl 1",
            "Params 0 -3",
            "OutputControl 4");
  }

  /** Runs in a process of its own, which finds the stand-in where it would find CANlib. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) throws InterruptedException {
      if (args[0].equals("find")) {
        try (BorrowedPort port =
            new Adapters(new UserFolder(Path.of(args[1])))
                .talk(LinkName.parse("kvaser:0"), BaudChoice.ANY, "test", Progress.NONE)) {
          System.out.println(port.baud());
        }
        return;
      }
      try (PortProbe port = open(Baud.K250, CanLink.Mode.ACTIVE)) {
        port.send("42C#0102030405060708");
        System.out.println(port.frame() + "\n" + port.frame());
      }
      open(Baud.K125, CanLink.Mode.LISTEN_ONLY).close();
      open(Baud.K500, CanLink.Mode.LISTEN_ONLY).close();
    }

    private static PortProbe open(Baud baud, CanLink.Mode mode) {
      return PortProbe.on(KvaserLink.KIND.open("0", SerialLine::open), baud, mode);
    }
  }

  private static PortProbe active() {
    return PortProbe.on(
        KvaserLink.open(KvaserLink.load(library), 0), Baud.K250, CanLink.Mode.ACTIVE);
  }

  @Test
  void errorFramesOverrunsAndTimestampsReachTheListener() throws Exception {
    try (PortProbe port = active()) {
      port.send("100#");
      assertThat(List.of(port.frame(), port.frame())).containsExactly("42D#0102", "101#");
      assertThat(List.of(port.trouble(), port.trouble()))
          .containsExactly("ERROR_FRAME", "LOST_FRAMES");
      assertThat(port.times().get(1) - port.times().get(0)).isBetween(19_900_000L, 20_100_000L);
    }
  }

  @Test
  void channelsAreListedAndEachFaultHasItsMessage() throws Exception {
    VendorLibrary canlib = KvaserLink.load(library);
    assertThat(KvaserLink.channels(canlib))
        .hasSize(4)
        .contains(
            new AdapterKind.Found("1", "Kvaser Leaf Light v2", true),
            new AdapterKind.Found("3", "Kvaser U100", false));
    try (LinkPort leafLight = LinkPort.over(KvaserLink.open(canlib, 1))) {
      assertThat(leafLight.listen(Baud.K250)).isFalse();
    }
    assertThatThrownBy(() -> KvaserLink.open(canlib, 2))
        .hasMessageContainingAll("Text of -31", "another program");
    assertThatThrownBy(() -> KvaserLink.open(canlib, 4)).hasMessageContaining("no adapter");
    for (Map.Entry<String, String> fault :
        Map.of("01", "bus-off", "02", "is gone", "03", "no node acknowledges").entrySet()) {
      try (PortProbe port = active()) {
        port.send("7FF#" + fault.getKey());
        port.send("100#");
        assertThat(port.failure()).contains(fault.getValue());
      }
    }
  }

  private static VendorLibrary failing(String function, int code) {
    VendorLibrary canlib = KvaserLink.load(library);
    canlib.call("set_failure", function, code);
    return canlib;
  }

  @AfterEach
  void everyHandleIsClosed() {
    assertThat(failing("", 0).call("open_handles")).isZero();
  }

  @Test
  void ownFramesAndImpossibleIdentifiersArePassedOverAndALongCodeMeansEightBytes()
      throws Exception {
    try (PortProbe port = active()) {
      port.send("7FE#");
      assertThat(List.of(port.frame(), port.frame())).endsWith("007#0102030405060708");
      port.send("7FF#04");
      assertThat(port.trouble()).isEqualTo("ERROR_STATE");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-3, is gone",
    "-10, is gone",
    "-15, is gone",
    "-12, failed: Text of -12 (code -12)."
  })
  void aWriteThatFailsEndsTheLink(int code, String words) throws Exception {
    try (PortProbe port = active()) {
      failing("canWrite", code);
      port.send("100#");
      assertThat(port.failure()).contains(words);
    }
  }

  @ParameterizedTest
  @CsvSource({"a time-out, -7", "a signal, -6"})
  void aReadThatEndsEarlyIsNoFailure(String why, int code) {
    try (KvaserLink link = (KvaserLink) KvaserLink.open(failing("canReadWait", code), 0)) {
      link.join(Baud.K250, CanLink.Mode.ACTIVE);
      assertThat(link.read()).as(why).isNull();
    }
  }

  @Test
  void aChannelThatRefusesSilentModeStaysOffTheBusUntilItIsJoined() throws Exception {
    LinkPort port = LinkPort.over(KvaserLink.open(failing("canSetBusOutputControl", -19), 0));
    try (PortProbe probe = new PortProbe(port)) {
      assertThat(port.listen(Baud.K250)).isFalse();
      port.join(Baud.K250, CanLink.Mode.LISTEN_ONLY);
      assertThat(probe.frame()).isEqualTo("42D#0102");
    }
  }

  @Test
  void aLibraryThatDoesNotTellIsNotTrustedAndASetUpThatFailsFreesTheChannel() {
    assertThat(KvaserLink.channels(failing("canGetNumberOfChannels", -8))).isEmpty();
    VendorLibrary untold = failing("canGetChannelData", -32);
    assertThat(KvaserLink.channels(untold))
        .contains(new AdapterKind.Found("0", "Kvaser adapter", true));
    try (LinkPort port = LinkPort.over(KvaserLink.open(untold, 0))) {
      assertThat(port.listen(Baud.K250)).isFalse();
    }
    assertThatThrownBy(() -> KvaserLink.open(failing("canGetErrorText", -1), 2))
        .hasMessageContaining("kvaser:2: code -31. If another program");
    assertThatThrownBy(() -> KvaserLink.open(failing("canIoCtl", -1), 0))
        .hasMessageContaining("Text of -1");
  }

  @Test
  void aLibraryThatGivesNoStatusStillCarriesFrames(@TempDir Path other) throws Exception {
    VendorLibrary old = KvaserLink.load(NativeLinksIT.compile(other, "canlib", "OLD"));
    for (VendorLibrary canlib : List.of(old, failing("canReadStatus", -32))) {
      LinkPort port = LinkPort.over(KvaserLink.open(canlib, 0));
      try (PortProbe probe = new PortProbe(port)) {
        // Long enough for the status to be due, at a rate that gives no frame.
        port.listen(Baud.K125);
        assertThat(port.awaitFrame(Duration.ofMillis(300))).isFalse();
        port.join(Baud.K250, CanLink.Mode.ACTIVE);
        assertThat(probe.frame()).isEqualTo("42D#0102");
      }
    }
  }

  @Test
  void aChannelThatHasLeftTheBusIsNotReportedAsBusOff() {
    try (LinkPort port = LinkPort.over(KvaserLink.open(failing("", 0), 1))) {
      port.join(Baud.K125, CanLink.Mode.ACTIVE);
      assertThat(port.listen(Baud.K125)).isFalse();
      KvaserLink.load(library).call("canWrite", 0, new NativeLong(0x7FF), new byte[] {1}, 1, 2);
      assertThat(port.awaitFrame(Duration.ofMillis(300))).isFalse();
      assertThat(port.isLost()).isFalse();
    }
  }
}
