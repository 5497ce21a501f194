package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.LinkPort;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlcanLinkTest {
  private static final String BEL = "\u0007";

  /** An adapter that answers each command as the test says. */
  private static final class Adapter implements SerialLine {
    final List<String> commands = new CopyOnWriteArrayList<>();
    final BlockingQueue<Byte> output = new LinkedBlockingQueue<>();
    final UnaryOperator<String> answers;
    final Semaphore framesTaken = new Semaphore(0);
    volatile boolean unplugged;
    volatile boolean closed;
    volatile boolean full;

    /** Time passes only while a read finds nothing, so that a silence costs the test nothing. */
    volatile boolean virtual;

    private final AtomicLong skipped = new AtomicLong();

    Adapter(UnaryOperator<String> answers) {
      this.answers = answers;
    }

    void emit(String text) {
      for (byte letter : text.getBytes(StandardCharsets.ISO_8859_1)) {
        output.add(letter);
      }
    }

    /** The driver alone, on virtual time. */
    SlcanLink driver() {
      virtual = true;
      return (SlcanLink) SlcanLink.open(this);
    }

    PortProbe open(CanLink.Mode mode) {
      return PortProbe.on(SlcanLink.open(this), Baud.K250, mode);
    }

    @Override
    public String name() {
      return "COM9";
    }

    @Override
    public long nanos() {
      return virtual ? skipped.get() : System.nanoTime();
    }

    @Override
    public int read(byte[] buffer, Duration timeout) {
      if (unplugged) {
        throw new LinkException("lost");
      }
      if (output.isEmpty() && virtual) {
        skipped.addAndGet(timeout.toNanos());
      } else if (output.isEmpty()) {
        LockSupport.parkNanos(1_000_000);
      }
      int count = 0;
      while (count < buffer.length && !output.isEmpty()) {
        buffer[count++] = output.remove();
      }
      return count;
    }

    @Override
    public boolean offer(byte[] bytes) {
      return !full && SerialLine.super.offer(bytes);
    }

    @Override
    public void write(byte[] bytes) {
      if (unplugged) {
        throw new LinkException("lost");
      }
      for (String command : new String(bytes, StandardCharsets.US_ASCII).lines().toList()) {
        commands.add(command);
        emit(answers.apply(command));
        framesTaken.release(command.startsWith("t") ? 1 : 0);
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private static String lawicel(String command) {
    return switch (command.charAt(0)) {
      case 'C', 'M' -> BEL;
      case 'V' -> "V1013\r";
      case 'F' -> "F00\r";
      case 't' -> "z\r";
      default -> "\r";
    };
  }

  private static Adapter lawicelRefusing(String start) {
    return new Adapter(command -> command.startsWith(start) ? BEL : lawicel(command));
  }

  private static Adapter canable() {
    return new Adapter(command -> command.equals("V") ? "b158aa7 canable2-fw.git\r" : "");
  }

  private static List<String> session(Adapter adapter, CanLink.Mode mode, String... frames) {
    try (PortProbe port = adapter.open(mode)) {
      Arrays.stream(frames).forEach(port::send);
    }
    assertThat(adapter.closed).isTrue();
    return adapter.commands.stream().filter(command -> !command.equals("F")).toList();
  }

  @Test
  void anAdapterThatAcknowledgesIsSetUpAndGetsEveryFrameBeforeTheClose() {
    assertThat(
            session(
                new Adapter(SlcanLinkTest::lawicel),
                CanLink.Mode.ACTIVE,
                "42E#3E4B0301013E",
                "42D#"))
        .containsExactly("C", "V", "S5", "O", "t42E63E4B0301013E", "t42D0", "C");
  }

  @Test
  void anAdapterThatAcknowledgesNothingWorksToo() {
    assertThat(session(new Adapter(command -> ""), CanLink.Mode.ACTIVE, "001#AB"))
        .startsWith("C", "V")
        .endsWith("C", "V", "S5", "M0", "O", "t0011AB", "C");
  }

  @Test
  void eachKindListensInItsOwnWay() {
    assertThat(session(new Adapter(SlcanLinkTest::lawicel), CanLink.Mode.LISTEN_ONLY))
        .containsExactly("C", "V", "S5", "L", "C");
    assertThat(session(canable(), CanLink.Mode.LISTEN_ONLY))
        .containsExactly("C", "V", "S5", "M1", "O", "C", "M0");
  }

  @Test
  void listenOnlyIsPromisedOnlyWhereItIsKnown() {
    for (Adapter adapter : List.of(canable(), lawicelRefusing("L"))) {
      try (LinkPort port = LinkPort.over(SlcanLink.open(adapter))) {
        assertThat(port.listen(Baud.K125)).isFalse();
        assertThat(port.whyNotListening()).contains("listen-only mode");
      }
      assertThat(adapter.commands).doesNotContain("O");
    }
  }

  @Test
  void aRefusalNeverPassesForSuccess() throws Exception {
    Adapter adapter = lawicelRefusing("S");
    assertThatThrownBy(() -> adapter.open(CanLink.Mode.ACTIVE))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("slcan:COM9 refused the baud rate 250");
    assertThat(adapter.closed).isTrue();
    assertThatThrownBy(() -> lawicelRefusing("O").open(CanLink.Mode.ACTIVE))
        .hasMessageContaining("refused to open");
    try (PortProbe port = lawicelRefusing("t").open(CanLink.Mode.ACTIVE)) {
      port.send("001#");
      assertThat(port.failure()).contains("refuses to send", "terminator");
    }
  }

  @Test
  void oneRefusedFrameIsANoticeAndARunOfThemIsAFailure() throws Exception {
    try (PortProbe port = lawicelRefusing("t002").open(CanLink.Mode.ACTIVE)) {
      port.send("001#");
      port.send("002#");
      port.awaitNotice("refused some frames");
      Collections.nCopies(7, "002#").forEach(port::send);
      assertThat(port.failure()).contains("refuses to send");
    }
  }

  @Test
  void badLinesAreSkippedWhateverEndsThem() throws Exception {
    Adapter adapter = new Adapter(command -> lawicel(command).replace("\r", "\r\n"));
    try (PortProbe port = adapter.open(CanLink.Mode.ACTIVE)) {
      port.send("7FF#");
      adapter.framesTaken.acquire();
      adapter.emit("t42\rt42B9\rt8000\rt42B2AA\rT0000042B0\rr42B0\rtXYZ0\r" + "ÿ".repeat(9000));
      adapter.emit("\rt42b23ecbEA5F\r\nt3C50\nt0011FF\r");
      assertThat(List.of(port.frame(), port.frame(), port.frame()))
          .containsExactly("42B#3ECB", "3C5#", "001#FF");
    }
  }

  @Test
  void statusFlagsBecomeNoticesAndAnUnpluggedAdapterAFailure() throws Exception {
    Adapter adapter = new Adapter(command -> command.equals("F") ? "F28\r" : lawicel(command));
    try (PortProbe port = adapter.open(CanLink.Mode.LISTEN_ONLY)) {
      port.awaitNotice("errors on the bus");
      port.awaitNotice("lost frames");
      adapter.unplugged = true;
      assertThat(port.failure()).contains("slcan:COM9 is gone");
    }
  }

  @Test
  void anyFrameSurvivesItsTextAndNoTextThrows() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      byte[] data = new byte[random.nextInt(9)];
      random.nextBytes(data);
      CanFrame frame = new CanFrame(random.nextInt(0x800), data);
      StringBuilder text = new StringBuilder(SlcanText.format(frame));
      assertThat(SlcanText.parse(text.toString())).isEqualTo(frame);
      text.deleteCharAt(random.nextInt(text.length()));
      assertThat(SlcanText.parse(text.toString())).isNull();
    }
  }

  /** Gives that answer to commands with that start, and CR or its version to the others. */
  private static Adapter firmware(String version, String start, String answer) {
    return new Adapter(
        command ->
            command.equals("V") ? version + "\r" : command.startsWith(start) ? answer : "\r");
  }

  @ParameterizedTest
  @CsvSource({
    "V1013, L, false",
    "WeAct Studio V1.0, M1, true",
    "WeAct Studio V1.0, M1, false",
    "+Board: Multiboard, M1, true"
  })
  void aModeThatIsRefusedOrNotAnsweredIsNotListenOnly(
      String version, String command, boolean refuses) {
    Adapter adapter = firmware(version, command, refuses ? BEL : "");
    assertThat(adapter.driver().listen(Baud.K125)).isFalse();
    assertThat(adapter.commands).contains(command).doesNotContain("O");
  }

  @Test
  void elmuesFirmwareIsNotOpenedWhenItStopsAnswering() {
    AtomicBoolean deaf = new AtomicBoolean();
    Adapter adapter =
        new Adapter(command -> command.equals("V") && !deaf.get() ? "+Board: Multiboard\r" : "");
    SlcanLink link = adapter.driver();
    deaf.set(true);
    assertThat(link.listen(Baud.K125)).isFalse();
    assertThat(adapter.commands).doesNotContain("O");
  }

  @Test
  void elmuesFirmwareIsNotOpenedAtARateThatItRefused() {
    Adapter adapter = firmware("+Board: Multiboard", "S", BEL);
    SlcanLink link = adapter.driver();
    assertThatThrownBy(() -> link.join(Baud.K500, CanLink.Mode.ACTIVE))
        .hasMessageContaining("refused the baud rate 500");
    assertThat(adapter.commands).doesNotContain("O");
  }

  @Test
  void anAdapterThatAnswersNothingIsAskedToListenInBothWays() {
    Adapter adapter = new Adapter(command -> "");
    SlcanLink link = adapter.driver();
    assertThat(link.listen(Baud.K125)).isFalse();
    assertThat(link.whyNotListening()).contains("answers no command");
    link.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
    link.join(Baud.K500, CanLink.Mode.ACTIVE);
    assertThat(adapter.commands).endsWith("S4", "M1", "L", "O", "C", "V", "S6", "M0", "O");
  }

  @Test
  void aFullPortLosesFramesWithANoticeButNeverAChangeOfRate() throws Exception {
    Adapter adapter = canable();
    LinkPort port = LinkPort.over(SlcanLink.open(adapter));
    try (PortProbe probe = new PortProbe(port)) {
      port.join(Baud.K125, CanLink.Mode.ACTIVE);
      adapter.full = true;
      probe.send("001#");
      probe.awaitNotice("some were not sent");
      assertThatThrownBy(() -> port.join(Baud.K500, CanLink.Mode.ACTIVE))
          .hasMessageContaining("takes no more commands");
    }
    assertThat(adapter.closed).isTrue();
  }

  @Test
  void anAdapterThatIsUnpluggedFailsAWriteAndAnOpeningAndFreesItsPort() {
    Adapter adapter = canable();
    SlcanLink link = adapter.driver();
    adapter.unplugged = true;
    assertThatThrownBy(() -> link.write(CanFrame.parse("001#"))).hasMessageContaining("is gone");
    assertThatThrownBy(adapter::driver).isInstanceOf(LinkException.class);
    assertThat(adapter.closed).isTrue();
  }

  @Test
  void aProgramOnTheFarEndIsNoAdapter() {
    Adapter dropline = new Adapter(command -> command.equals("V") ? "C\rVDropline\r" : "");
    SlcanLink link = dropline.driver();
    assertThat(link.setsBaud()).isFalse();
    link.join(Baud.K125, CanLink.Mode.ACTIVE);
    dropline.emit("V\r");
    assertThat(link.read()).isNull();
    assertThat(dropline.commands).containsExactly("C", "V", "S4", "M0", "O", "VDropline");

    Adapter python = new Adapter(command -> "S4\r");
    assertThat(python.driver().setsBaud()).isTrue();
    assertThat(python.commands).as("not asked again and again").containsExactly("C", "V");
  }

  @Test
  void aRealAdapterIsNeverToldDroplinesVersion() {
    Adapter adapter = new Adapter(command -> "z\r" + lawicel(command));
    SlcanLink link = adapter.driver();
    link.join(Baud.K125, CanLink.Mode.ACTIVE);
    adapter.emit("V\r");
    assertThat(link.read()).isNull();
    assertThat(adapter.commands).containsExactly("C", "V", "S4", "O", "F");
  }

  @Test
  void aCanableIsKnownByItsMakerOrByItsSilence() {
    assertThat(SlcanFirmware.of("github.com/normaldotcom/canable2.git", true))
        .isEqualTo(SlcanFirmware.CANABLE_2);
    assertThat(SlcanFirmware.of("canable-fw", false)).isEqualTo(SlcanFirmware.CANABLE_1);
    assertThat(SlcanFirmware.of("canable2 by another maker", true))
        .isEqualTo(SlcanFirmware.LAWICEL);
  }

  @Test
  void aBelIsNoRefusalInsideALineOrWhileItListens() throws Exception {
    Adapter active = new Adapter(SlcanLinkTest::lawicel);
    try (PortProbe port = active.open(CanLink.Mode.ACTIVE)) {
      active.emit("t42" + BEL + "t0011FF0000EA5F\rF80\r");
      assertThat(port.frame()).isEqualTo("001#FF");
      assertThat(port.trouble()).as("the rate is not in doubt").isEqualTo("ERROR_STATE");
    }
    Adapter listening = new Adapter(SlcanLinkTest::lawicel);
    try (PortProbe port = listening.open(CanLink.Mode.LISTEN_ONLY)) {
      listening.emit(BEL + "t0020\r");
      assertThat(port.frame()).isEqualTo("002#");
    }
  }

  @Test
  void theStatusIsAskedOftenOnlyWhileTheRateIsInDoubt() {
    Adapter adapter = new Adapter(SlcanLinkTest::lawicel);
    SlcanLink link = adapter.driver();
    link.listen(Baud.K125);
    for (int most : new int[] {50, 3}) {
      adapter.commands.clear();
      for (long start = adapter.nanos(); adapter.nanos() - start < 2_000_000_000L; ) {
        link.read();
      }
      assertThat(adapter.commands).containsOnly("F").hasSizeBetween(most / 2, most);
    }
  }
}
