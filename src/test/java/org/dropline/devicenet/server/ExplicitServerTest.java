package org.dropline.devicenet.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.link.can.CanFrame;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.support.Numbers;
import org.dropline.testing.Probe;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplicitServerTest {
  private final SimulatedBus bus = SimulatedBus.virtual();
  private final Probe probe = new Probe(bus);
  private final List<String> events = new ArrayList<>();
  private byte input = 0x11;

  private final class Io implements SlaveIo {
    private final ConnectionType type;
    private final int size;

    Io(ConnectionType type, int size) {
      this.type = type;
      this.size = size;
    }

    @Override
    public ConnectionType type() {
      return type;
    }

    @Override
    public int inputBytes() {
      return size;
    }

    @Override
    public int outputBytes() {
      return size;
    }

    @Override
    public byte[] produce() {
      byte[] data = new byte[size];
      Arrays.fill(data, input);
      return data;
    }

    @Override
    public void consume(byte[] outputs) {
      events.add(Numbers.hex(outputs));
    }

    @Override
    public void idle() {
      events.add("idle");
    }

    @Override
    public void lost() {
      events.add("lost");
    }
  }

  private ExplicitServer node5(boolean ucmm, BodyFormat format, SlaveIo... io) {
    ServerProfile profile =
        new ServerProfile(
            new Identity(1, 7, 12, 1, 4), 0x1234, "Valves 16", ucmm, format, true, List.of(io));
    ExplicitServer server =
        new ExplicitServer(
            bus.port(),
            5,
            Baud.K125,
            profile,
            new ExplicitServer.Listener() {
              @Override
              public void clientLeft(int clientMac) {
                events.add("left " + clientMac);
              }

              @Override
              public void reset(boolean toFactoryDefaults) {
                events.add("reset " + toFactoryDefaults);
              }
            });
    server.start();
    assertThat(probe.listen(2001)).containsExactly("42F#00010034120000", "42F#00010034120000");
    return server;
  }

  private ExplicitServer group2Only(SlaveIo... io) {
    return node5(false, BodyFormat.CLASS_8_INSTANCE_8, io);
  }

  @Test
  void servesThroughTheUcmmInItsOwnFormat() {
    node5(true, BodyFormat.CLASS_16_INSTANCE_8);
    assertThat(probe.send("7BE#054B0234")).containsExactly("745#3ECB03040A00");
    assertThat(probe.send("73E#450E01000103")).containsExactly("705#7E8E0C00");
    assertThat(probe.send("73E#060E01000103")).isEmpty();
    assertThat(probe.send("73E#050E77000101")).containsExactly("705#3E9416FF");
    assertThat(probe.send("7BD#054C0A00")).containsExactly("745#3D9416FF");
    assertThat(probe.send("7BE#054C0A00")).containsExactly("745#3ECC");
    assertThat(events).containsExactly("left 62");
  }

  @Test
  void aGroup2OnlyServerHasOneMaster() {
    group2Only(new Io(ConnectionType.POLLED, 1));
    assertThat(probe.send("7BE#054B0234")).isEmpty();
    assertThat(probe.send("42E#004B03010200")).containsExactly("42B#00940902");
    assertThat(probe.send("42E#004B03010500")).containsExactly("42B#00940202");
    assertThat(probe.send("42E#000E010101")).containsExactly("42B#00940203");
    assertThat(probe.send("42E#004B03010300")).containsExactly("42B#00CB00");
    assertThat(probe.send("42E#004B03010300")).containsExactly("42B#00940B02");
    assertThat(probe.send("42E#3E4B0301013E")).containsExactly("42B#3E940C01");
    assertThat(probe.send("42E#3E4C030103")).containsExactly("42B#3E940C01");
    assertThat(probe.send("42C#000E010107")).containsExactly("42B#80008E0956616C76");
    assertThat(probe.send("42C#80C000")).containsExactly("42B#80816573203136");
    probe.listen(10_100);
    assertThat(probe.send("42E#3E4B0301013E")).containsExactly("42B#3ECB00");
  }

  @Test
  void pollsStartWithThePacketRateAndTimeOutAfterFour() {
    ExplicitServer server = group2Only(new Io(ConnectionType.POLLED, 9));
    probe.send("42E#004B03010300");
    assertThat(probe.send("42D#")).isEmpty();
    assertThat(probe.send("42C#00100502096400")).containsExactly("42B#00906400");
    assertThat(probe.send("42D#0001020304050607", "42D#810809"))
        .containsExactly("3C5#0011111111111111", "3C5#811111");
    assertThat(probe.send("42D#810809")).isEmpty();
    probe.send("42D#");
    probe.listen(390);
    assertThat(events).containsExactly("010203040506070809", "idle");
    probe.listen(10);
    assertThat(events).endsWith("lost");
    assertThat(server.ioTimedOut()).isTrue();
  }

  @Test
  void aStrobeCarriesOneBitForEachNode() {
    group2Only(new Io(ConnectionType.STROBED, 1));
    probe.send("42E#014B03010501", "42C#01100503096400");
    assertThat(probe.send("400#2000000000000000")).isEmpty();
    assertThat(probe.send("408#2000000000000000", "408#DFFFFFFFFFFFFFFF"))
        .containsExactly("385#11", "385#11");
    assertThat(events).containsExactly("01", "00");
  }

  @Test
  void changeOfStateIsInhibitedAndRepeatedUntilAcknowledged() {
    ExplicitServer server = group2Only(new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03011100", "42C#00100504111900");
    assertThat(probe.send("42C#0010050409E803")).containsExactly("42B#0090E803", "345#11");
    probe.send("42A#");
    input = 0x22;
    server.inputsChanged();
    assertThat(probe.listen(14)).isEmpty();
    assertThat(probe.listen(2)).containsExactly("345#22");
    assertThat(probe.listen(900)).containsExactly("345#22");
    assertThat(probe.listen(100)).containsExactly("345#22");
  }

  @Test
  void aNewMacIdRestartsTheNodeAndANewBaudRateWaitsForThat() {
    ExplicitServer server = group2Only();
    probe.send("42E#004B03010100");
    assertThat(probe.send("42C#001003010202")).containsExactly("42B#0090");
    assertThat(server.baud()).isEqualTo(Baud.K125);
    assertThat(probe.send("42C#001003010140")).containsExactly("42B#009409FF");
    assertThat(probe.send("42C#00100301010A")).containsExactly("42B#0090", "457#00010034120000");
    assertThat(server.baud()).isEqualTo(Baud.K500);
  }

  @Test
  void noiseNeverBreaksIt() {
    node5(true, BodyFormat.PATH, new Io(ConnectionType.POLLED, 20), new Io(ConnectionType.COS, 2));
    Random random = new Random(3);
    int[] ids = {0x42A, 0x42C, 0x42D, 0x42E, 0x780, 0x700, 0x400};
    byte[] likely = {
      0, 1, 2, 3, 4, 5, 9, 0x0E, 0x10, 0x13, 0x20, 0x24, 0x34, 0x4B, 0x4C, -128, -127
    };
    for (int round = 0; round < 20_000; round++) {
      byte[] data = new byte[random.nextInt(9)];
      for (int at = 0; at < data.length; at++) {
        data[at] = likely[random.nextInt(likely.length)];
      }
      probe.send(new CanFrame(ids[random.nextInt(ids.length)], data).toString());
    }
    assertThat(probe.send("7BE#054B0234")).anyMatch(frame -> frame.startsWith("745#3ECB04"));
  }

  @Test
  void aTimedOutConnectionTakesANewAllocateOrAReset() {
    ExplicitServer server = group2Only(new Io(ConnectionType.POLLED, 1));
    probe.send("42E#004B03010300");
    assertThat(probe.send("42C#00050502")).containsExactly("42B#00940CFF");
    probe.send("42C#00100502096400", "42D#01");
    probe.listen(500);
    assertThat(probe.send("42C#000E050201")).containsExactly("42B#008E04");
    assertThat(probe.send("42C#0005050200")).containsExactly("42B#009415FF");
    assertThat(probe.send("42C#00050502")).containsExactly("42B#0085");
    assertThat(probe.send("42D#01")).containsExactly("3C5#11");
    assertThat(server.ioTimedOut()).isFalse();
    probe.listen(300);
    assertThat(probe.send("42C#00050502")).containsExactly("42B#0085");
    probe.listen(300);
    assertThat(probe.send("42D#01")).containsExactly("3C5#11");
    probe.listen(500);
    assertThat(probe.send("42E#3E4B0301023E")).containsExactly("42B#3E940C01");
    assertThat(probe.send("42E#004B03010200")).containsExactly("42B#00CB00");
    assertThat(probe.send("42C#000E050201")).containsExactly("42B#008E01");
    assertThat(probe.send("42E#004B03010200")).containsExactly("42B#00940B02");
  }

  @Test
  void theAcknowledgeHandlerSetsHowDataIsRepeated() {
    group2Only(new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03011100");
    assertThat(probe.send("42C#000E2B0101", "42C#000E2B0102", "42C#000E2B0103"))
        .containsExactly("42B#008E1000", "42B#008E01", "42B#008E0400");
    assertThat(probe.send("42C#000E05040F", "42C#000E050410"))
        .containsExactly("42B#008E0400", "42B#008E202B2401");
    assertThat(probe.send("42C#00102B01010000")).containsExactly("42B#009409FF");
    assertThat(probe.send("42C#00102B0101C800", "42C#00102B010203"))
        .containsExactly("42B#0090C800", "42B#0090");
    assertThat(probe.send("42C#0010050409D007")).contains("345#11");
    assertThat(probe.listen(190)).isEmpty();
    assertThat(probe.listen(1500)).containsExactly("345#11", "345#11", "345#11");
  }

  @ParameterizedTest
  @CsvSource({
    "42C#00010101, 9408, a service that the object lacks",
    "42C#000E0101, 9413, no attribute",
    "42C#0010010101, 940E, an attribute that cannot be set",
    "42C#00100301010A00, 9415, a MAC ID of two bytes",
    "42C#0010030101FF, 9409, MAC ID 255",
    "42C#001003010203, 9409, baud code 3",
    "42C#0010030102FF, 9409, baud code 255",
    "42C#0005010102, 9420, an unknown kind of reset",
    "42C#000501010000, 9415, a reset with two bytes",
    "42C#000E020101, 9408, the Message Router",
    "42C#000E050501, 9416, a connection that does not exist",
    "42C#001005010C02, 9409, a time-out action of an I/O connection",
    "42E#004B030102, 9413, an Allocate with no master",
    "42E#004B03010240, 9420, an Allocate for MAC ID 64",
    "42E#004B03010000, 940902, an Allocate of nothing",
    "42E#004B03014200, 940902, no acknowledgements for a poll",
    "42E#004B03013000, 940902, COS with cyclic",
    "42E#004C030100, 940902, a Release of nothing"
  })
  void aWrongRequestGetsItsErrorAndChangesNothing(String request, String error, String what) {
    ExplicitServer server =
        group2Only(new Io(ConnectionType.POLLED, 1), new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03010100");

    assertThat(probe.send(request))
        .as(what)
        .singleElement()
        .asString()
        .startsWith("42B#00" + error);
    assertThat(server.allocation()).isEqualTo(1);
    assertThat(server.access()).isEqualTo(ExplicitServer.Access.ONLINE);
    assertThat(server.storedBaud()).isEqualTo(Baud.K125);
  }

  @Test
  void onlyItsMasterIsServedOnThePredefinedConnectionAndAnEmptyMessageIsIgnored() {
    group2Only();
    probe.send("42E#004B03010100");

    assertThat(probe.send("42C#3E100301010A")).isEmpty();
    assertThat(probe.send("42C#803F")).containsExactly("42B#80FF00");
  }

  @ParameterizedTest
  @CsvSource({"'', false", "00, false", "01, true"})
  void aResetIsAnsweredAndThenRestartsTheNodeOnce(String kind, boolean toFactoryDefaults) {
    group2Only();
    probe.send("42E#004B03010100");

    assertThat(probe.send("42C#00050101" + kind)).containsExactly("42B#0085", "42F#00010034120000");
    assertThat(events).containsOnlyOnce("reset " + toFactoryDefaults);
  }

  @Test
  void aNodeThatIsSwitchedOffJustAfterAResetStaysOff() {
    ExplicitServer server = group2Only();

    server.object(Classes.IDENTITY).serve(new ExplicitRequest(Services.RESET, 1, 1, new byte[0]));
    server.stop();

    assertThat(probe.listen(3000)).isEmpty();
  }

  @Test
  void anExplicitConnectionTakesAPacketRateAndAReset() {
    ExplicitServer server = group2Only();
    probe.send("42E#004B03010100", "42C#001005010C03", "42C#001005010C01", "42C#001005010C03");

    assertThat(probe.send("42C#00100501096400")).containsExactly("42B#00906400");
    probe.listen(300);
    assertThat(probe.send("42C#00050501")).containsExactly("42B#0085");
    probe.listen(390);
    assertThat(server.allocation()).isEqualTo(1);
    probe.listen(20);
    assertThat(server.allocation()).as("no I/O to defer its deletion").isZero();
  }

  /** The transport class and the initial characteristics are those of GE's table. */
  @ParameterizedTest
  @CsvSource({
    "POLLED, 03, 02, 83, 01",
    "STROBED, 05, 03, 83, 02",
    "COS, 11, 04, 13, 01",
    "COS, 51, 04, 10, 0F",
    "CYCLIC, 21, 04, 03, 01",
    "CYCLIC, 61, 04, 00, 0F"
  })
  void eachConnectionDescribesItself(
      ConnectionType type, String choice, String instance, String transport, String initial) {
    group2Only(new Io(type, 1));
    probe.send("42E#004B0301" + choice + "00");

    assertThat(probe.send("42C#000E05" + instance + "03", "42C#000E05" + instance + "06"))
        .containsExactly("42B#008E" + transport, "42B#008E" + initial);
  }

  @ParameterizedTest
  @CsvSource({"11, 83", "51, 80"})
  void theConnectionForCosOutputsHasClassZeroWithoutAcknowledgements(
      String choice, String transport) {
    group2Only(new Io(ConnectionType.COS, 1));
    probe.send("42E#004B0301" + choice + "00");

    assertThat(probe.send("42C#000E050203")).containsExactly("42B#008E" + transport);
  }

  @Test
  void theConnectionForCosOutputsProducesNothingAndGivesWayToAPoll() {
    group2Only(new Io(ConnectionType.POLLED, 2), new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03015100");

    assertThat(probe.send("42C#000E050207", "42C#000E05020D", "42C#000E05040D", "42C#000E05040F"))
        .hasSize(4)
        .containsOnly("42B#008E0000");

    probe.send("42E#004B03010200");
    assertThat(probe.send("42C#000E050207")).containsExactly("42B#008E0200");
  }

  @Test
  void aCosConnectionSendsNothingBeforeItsPacketRateAndTakesNoInhibitTimeAfterIt() {
    ExplicitServer server = group2Only(new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03015100");
    server.produceNow();
    assertThat(probe.listen(100)).isEmpty();

    probe.send("42C#00100504096400");
    assertThat(probe.send("42C#00100504111900")).containsExactly("42B#00940CFF");
    assertThat(probe.send("42C#00050504")).containsExactly("42B#0085");
    assertThat(probe.listen(1000)).as("nothing to watch, so no time-out").hasSize(10);
  }

  @Test
  void aCosConnectionThatEndsAsItIsEstablishedSendsNothing() {
    ExplicitServer server = group2Only(new Io(ConnectionType.COS, 1));
    probe.send("42E#004B03011100");

    server.object(Classes.CONNECTION).serve(ExplicitRequest.set(5, 4, 9, new byte[] {100, 0}));
    server.stop();

    assertThat(probe.listen(1000)).isEmpty();
  }

  @Test
  void aStrobeThatTimedOutBesideARunningPollNeedsANewAllocate() {
    ExplicitServer server =
        group2Only(new Io(ConnectionType.POLLED, 1), new Io(ConnectionType.STROBED, 1));
    probe.send("42E#004B03010700", "42C#00100502090000", "42C#00100503096400");
    probe.send("400#0000000000000000");
    probe.listen(500);

    assertThat(server.ioTimedOut()).isTrue();
    assertThat(probe.send("42C#00100503096400")).containsExactly("42B#00940CFF");
    assertThat(probe.send("42E#004B03010400")).containsExactly("42B#00CB00");
    assertThat(probe.send("42D#01")).containsExactly("3C5#11");
    assertThat(server.ioTimedOut()).isFalse();
  }

  @Test
  void theUcmmRefusesItsOwnMessageIdsAndMoreConnectionsThanItHasIdsFor() {
    node5(true, BodyFormat.CLASS_8_INSTANCE_8);

    assertThat(probe.send("7BE#854B0234")).as("a fragment").isEmpty();
    assertThat(probe.send("7BE#05CB0234")).as("a response").isEmpty();
    assertThat(probe.send("7BE#054B0235")).containsExactly("745#3E9420FF");
    for (int message = 0; message < 5; message++) {
      assertThat(probe.send("7BE#054B020" + message).get(0)).startsWith("745#3ECB");
    }
    assertThat(probe.send("7BE#054B0205")).containsExactly("745#3E940202");
  }

  @Test
  void theUcmmNeverGivesAnInstanceThatAnEightBitRequestCannotName() {
    node5(true, BodyFormat.CLASS_8_INSTANCE_8);

    List<String> answers =
        probe.send(
            IntStream.range(0, 250)
                .mapToObj(at -> "%03X#054B023%d".formatted(0x78A + at / 5, at % 5))
                .toArray(String[]::new));

    assertThat(answers.get(244)).endsWith("FE00");
    assertThat(answers.subList(245, 250)).allMatch(answer -> answer.endsWith("940202"));
  }

  /** The node has vendor 1 and serial number 0x1234, and was shut out at MAC ID 5. */
  @ParameterizedTest
  @CsvSource({
    "7ED#454B00, 7EC#00010034120000",
    "7ED#464B00,",
    "7ED#3F4B,",
    "7ED#3F4B07,",
    "7ED#3F,",
    "7ED#454C, 7EC#45CC",
    "7ED#464C,",
    "7ED#3F4C010035120000,",
    "7ED#0A4D010035120000,",
    "7ED#0A4E010034120000,",
    "7ED#0A4D010034120000, 457#00010034120000"
  })
  void aFaultedNodeObeysOnlyWhatNamesIt(String request, @Nullable String answer) {
    group2Only();
    probe.send("42F#802F0032255100");

    assertThat(probe.send(request)).isEqualTo(Stream.ofNullable(answer).toList());
    assertThat(probe.listen(13_000)).noneMatch(frame -> frame.startsWith("7EC"));
  }

  @Test
  void aTimeOutIsOverOnceThatConnectionIsReleasedAndAnotherRuns() {
    ExplicitServer server =
        group2Only(new Io(ConnectionType.POLLED, 1), new Io(ConnectionType.STROBED, 1));
    probe.send("42E#004B03010700", "42C#00100502090000", "42C#00100503096400");
    probe.send("400#0000000000000000");
    probe.listen(500);

    probe.send("42E#004C030104");
    assertThat(server.ioTimedOut()).isFalse();

    probe.send("42E#004C030102");
    assertThat(server.ioTimedOut()).as("no master since").isTrue();
  }

  @Test
  void aNodeThatItsOwnerSwitchesOffAtADuplicateAnswersNoSearch() {
    AtomicReference<ExplicitServer> node = new AtomicReference<>();
    ExplicitServer.Listener owner =
        new ExplicitServer.Listener() {
          @Override
          public void accessChanged(ExplicitServer.Access access) {
            if (access == ExplicitServer.Access.DUPLICATE) {
              node.get().stop();
            }
          }
        };
    ServerProfile profile =
        new ServerProfile(
            new Identity(1, 7, 12, 1, 4), 1, "", true, BodyFormat.PATH, true, List.of());
    node.set(new ExplicitServer(bus.port(), 5, Baud.K125, profile, owner));
    node.get().startOnline();

    assertThat(probe.send("42F#802F0032255100", "7ED#3F4C")).isEmpty();
  }
}
