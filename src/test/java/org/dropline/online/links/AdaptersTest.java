package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.SlcanStandIn.Firmware;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs that share one adapter. */
class AdaptersTest {
  private static final BaudChoice SLOW = BaudChoice.exactly(Baud.K125);

  @TempDir Path home;

  private static void awaitFrame(PortProbe probe, String frame) throws InterruptedException {
    for (int skipped = 0; !probe.frame().equals(frame); skipped++) {
      assertThat(skipped).isLessThan(3000);
    }
  }

  @Test
  void aListenerSeesAJobThatSendsAndTheAdapterIsActiveOnlyMeanwhile() throws Exception {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K125, home).running()) {
      BorrowedPort listener = plant.listen(SLOW);
      try (PortProbe heard = new PortProbe(listener)) {
        assertThatThrownBy(() -> listener.send(CanFrame.parse("001#")))
            .isInstanceOf(IllegalStateException.class);
        try (PortProbe talker = new PortProbe(plant.talk(BaudChoice.ANY))) {
          assertThat(plant.adapters.states())
              .containsExactly(
                  new LinkState(
                      "slcan:COM9",
                      Baud.K125,
                      true,
                      LinkState.Activity.ACTIVE,
                      List.of("monitor", "browse")));
          talker.send("7BE#02");
        }
        awaitFrame(heard, "7BE#02");
        awaitFrame(heard, Plant.POLL);
        assertThat(plant.adapter.sent).as("sent before it fell silent").hasSize(1);
        assertThat(plant.adapter.state()).isEqualTo("listen 125");
        assertThat(heard.trouble()).as("the change of mode").isEqualTo("LOST_FRAMES");
      }
      assertThat(plant.adapter.portOpenings).hasValue(1);
      assertThat(plant.adapter.state()).isEqualTo("off");
      assertThat(plant.adapters.states()).isEmpty();
    }
  }

  @Test
  void aLaterJobChangesNothingForOneThatSends() {
    try (Plant plant = new Plant(Firmware.CANABLE_2, Baud.K125, home);
        BorrowedPort first = plant.talk(SLOW)) {
      assertThatThrownBy(() -> plant.talk(BaudChoice.exactly(Baud.K500)))
          .hasMessageContaining("is in use at 125 kbit/s for browse");
      try (BorrowedPort listener = plant.listen(BaudChoice.exactly(Baud.K250))) {
        assertThat(listener.baud()).isEqualTo(first.baud());
        assertThat(listener.notices().toString()).contains("also online");
      }
      assertThat(plant.adapter.joined).containsExactly("active 125");
      assertThat(plant.warnings).hasSize(1);
    }
  }

  @Test
  void aParkedJobStaysForAListenerAndGivesWayToOneThatSends() {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K125, home).running()) {
      BorrowedPort parked = plant.talk(SLOW);
      parked.park(parked::close);
      plant.listen(SLOW).close();
      assertThat(parked.resume("console")).isTrue();
      parked.park(parked::close);
      plant.talk(SLOW).close();
      assertThat(parked.resume("console")).isFalse();

      assertThat(plant.adapter.portOpenings).hasValue(1);
      assertThat(plant.adapter.state()).isEqualTo("off");
    }
  }

  @Test
  void theSoftModuleMayComeBackAtTheRateThatADownloadGaveIt() throws Exception {
    try (Plant plant = new Plant(Firmware.CANABLE_2, Baud.K125, home)) {
      BorrowedPort module = plant.adapters.host(Plant.LINK, Baud.K125, "module");
      try (PortProbe download = new PortProbe(plant.talk(SLOW))) {
        module.close();
        try (BorrowedPort again = plant.adapters.host(Plant.LINK, Baud.K500, "module")) {
          assertThat(download.failure()).contains("changed the baud rate");
          Plant.await(() -> plant.adapter.state().equals("active " + again.baud().kbps()));
          assertThat(again.baud()).isEqualTo(Baud.K500);
        }
      }
    }
  }

  @Test
  void aLostAdapterEndsEveryJobAndOpensAgainWhileOneHasNotYetLeft() throws Exception {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K125, home).running();
        PortProbe listener = new PortProbe(plant.listen(SLOW));
        PortProbe talker = new PortProbe(plant.talk(SLOW))) {
      plant.adapter.setUnplugged(true);
      assertThat(List.of(listener.failure(), talker.failure())).allMatch(it -> it.contains("gone"));
      assertThat(plant.adapters.states()).isEmpty();
      assertThatThrownBy(() -> plant.talk(SLOW)).isInstanceOf(LinkException.class);
      plant.adapter.setUnplugged(false);
      try (PortProbe again = new PortProbe(plant.talk(SLOW))) {
        assertThat(again.frame()).isEqualTo(Plant.POLL);
      }
    }
  }

  @Test
  void aCancelledSearchLeavesAListenerAtItsRate() {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K125, home);
        BorrowedPort listener = plant.listen(SLOW)) {
      int before = plant.adapter.joined.size();
      Progress impatient =
          new Progress() {
            @Override
            public boolean cancelled() {
              return plant.adapter.joined.size() > before + 1;
            }
          };
      assertThatThrownBy(() -> plant.adapters.talk(Plant.LINK, SLOW, "browse", impatient))
          .isInstanceOf(CancelledException.class);
      assertThat(plant.adapter.state()).isEqualTo("listen " + listener.baud().kbps());
      assertThat(listener.baud()).isEqualTo(Baud.K125);
    }
  }

  @Test
  void jobsShareASimulatedNetworkWhileItPlaysTheSameProject() {
    Project project = Projects.typical();
    LinkName link = new LinkName.Simulated(project, 0);
    LinkName other = new LinkName.Simulated(Projects.full(), 0);
    try (Adapters adapters = new Adapters(new UserFolder(home));
        BorrowedPort first = adapters.listen(link, SLOW, "a", Progress.NONE);
        BorrowedPort second = adapters.talk(link, SLOW, "b", Progress.NONE);
        BorrowedPort third = adapters.talk(other, SLOW, "c", Progress.NONE)) {
      assertThat(second.softModule()).isPresent().isEqualTo(first.softModule());
      assertThat(third.softModule()).isNotEqualTo(first.softModule());
      for (String unusable : List.of(LinkName.SIMULATED, "serial:COM1")) {
        assertThatThrownBy(() -> adapters.talk(LinkName.parse(unusable), SLOW, "d", Progress.NONE))
            .isInstanceOf(BadInputException.class);
      }
    }
  }

  @Test
  void theTraceHasEachFrameAndByteWithItsDirectionAndJob() throws Exception {
    try (Plant plant = new Plant(Firmware.LAWICEL, Baud.K125, home).running()) {
      Path file = plant.adapters.trace().start(why -> {});
      try (PortProbe listener = new PortProbe(plant.listen(SLOW))) {
        listener.frame();
        try (PortProbe talker = new PortProbe(plant.talk(SLOW))) {
          talker.send("7BE#02");
        }
      }
      try (SerialLine line = plant.adapters.serial("COM1", 19_200, "flash")) {
        line.write(new byte[] {'V', '\r'});
      }
      plant.adapters.trace().stop();
      List<String> lines = Files.readAllLines(file);
      assertThat(lines.subList(1, lines.size()))
          .allMatch(line -> line.matches("20\\d\\d-\\S+T[0-9:]+\\.\\d{6}\\S+\t.*"))
          .map(line -> line.substring(line.indexOf('\t') + 1).replace('\t', '~'))
          .containsSubsequence(
              "slcan:COM9~monitor~sent~bytes 430D560D |C.V.|",
              "slcan:COM9~monitor~note~listening at 125 kbit/s",
              "slcan:COM9~monitor~received~frame " + Plant.POLL,
              "slcan:COM9~browse~sent~frame 7BE#02",
              "serial:COM1~flash~sent~bytes 560D |V.|");
    }
  }

  @Test
  void aRecognizedAdapterIsNamedAndOfferedFirst() {
    LinkSurvey survey =
        LinkSurvey.of(
            List.of(
                new SerialLine.Port("COM1", "Communications Port", -1, -1),
                new SerialLine.Port("COM4", "USB-SERIAL CH340", 0x1A86, 0x7523),
                new SerialLine.Port("COM7", "USB Serial Device", 0x16D0, 0x117E)));
    assertThat(survey.links())
        .filteredOn(LinkSurvey.Found::onSerialPort)
        .map(found -> found.link() + " " + found.description())
        .hasSize(9)
        .startsWith(
            "usbcan:COM4 Possibly a USB-CAN-A: USB-SERIAL CH340",
            "slcan:COM7 CANable 2: USB Serial Device",
            "serial:COM1 Communications Port");
  }

  @Test
  void aSimulatedNetworkThatItsSoftModuleHasLeftIsNotLentAgain() throws Exception {
    LinkName link = new LinkName.Simulated(Projects.typical(), 0);
    try (Adapters adapters = new Adapters(new UserFolder(home))) {
      BorrowedPort module = adapters.host(link, Baud.K125, "module");
      try (PortProbe old = new PortProbe(adapters.listen(link, SLOW, "a", Progress.NONE))) {
        module.close();
        assertThat(old.failure()).contains("closed the simulated network");
        assertThat(adapters.states()).isEmpty();
        assertThat(adapters.talk(link, SLOW, "b", Progress.NONE).softModule()).isPresent();
        assertThat(adapters.talk(link, SLOW, "c", Progress.NONE).softModule()).isPresent();
        assertThat(adapters.states()).map(LinkState::jobs).containsExactly(List.of("b", "c"));
      }
    }
  }
}
