package org.dropline.online.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.online.locate.Plant.blinking;
import static org.dropline.online.locate.Plant.changing;
import static org.dropline.online.locate.Plant.input;
import static org.dropline.online.locate.Plant.output;
import static org.dropline.testing.Projects.polled;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.mapping.Mapper;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class LocatorTest {
  private static final Reference FAR = Reference.parse("R128");

  private static Project network(Station... slaves) {
    return Projects.with(Projects.empty(ModuleType.DNM200), slaves);
  }

  private static Plant plant(Project truth) {
    return new Plant(truth, new Random(1));
  }

  private static List<String> verdicts(List<LocatedArea> areas) {
    return areas.stream().map(area -> area.verdict().key() + " " + area.address()).toList();
  }

  @Test
  void twoTripsOfOneSensorFindAnAreaThatSpansTwoReads() {
    Project project = network(polled(4, 0).with(StationSettings.NAME, "Guard door"));
    Plant plant = plant(project.withAddress(input(0), FAR));
    assertThat(plant.locate(project, 5).get(0).advice())
        .contains("Operate a sensor on 01 Guard door");
    plant.data.put(input(0), blinking(4, 17, 5000, 0));
    assertThat(verdicts(plant.locate(project, 32))).containsExactly("elsewhere %R00128");
  }

  @Test
  void aCopyLeavesAWrongAddressUndecidedAndARightOneConfirmed() {
    Project project = network(polled(2, 2));
    Plant plant = plant(project.withAddress(input(0), FAR));
    plant.data.put(input(0), changing(1, 2, 500));
    plant.data.put(output(0), changing(2, 2, 3000));
    plant.copy(input(0), Reference.parse("R1501"));
    plant.copy(output(0), Reference.parse("M17"));
    List<LocatedArea> areas = plant.locate(project, 30);
    assertThat(verdicts(areas)).containsExactly("undecided null", "confirmed %Q00001");
    assertThat(areas.get(0).others()).hasToString("[%R00128, %R01501]");
    assertThat(areas.get(0).advice()).contains("copies");
    assertThat(areas.get(1).detail()).contains("also at %M00017");
  }

  @Test
  void twinsAreUndecidedUntilOneChangesAlone() {
    Project project = network(polled(2, 0), polled(2, 0));
    Project swapped =
        project
            .withAddress(input(0), project.address(input(1)))
            .withAddress(input(1), project.address(input(0)));
    Plant plant = plant(swapped);
    plant.data.put(input(0), changing(1, 2, 500));
    plant.data.put(input(1), time -> changing(time < 35_000 ? 1 : 2, 2, 500).apply(time));
    assertThat(plant.locate(project, 20))
        .allMatch(area -> area.verdict() == Verdict.UNDECIDED)
        .allMatch(area -> area.advice().contains("cannot see which is which"));
    assertThat(plant.locate(project, 60))
        .allMatch(area -> area.verdict() == Verdict.ELSEWHERE)
        .allMatch(area -> area.address().equals(swapped.address(area.id())));
  }

  @Test
  void overASlowLinkOnlyAFailedAddressStartsASearch() {
    Project project = network(polled(4, 0));
    Plant right = plant(project);
    right.readMs = 250;
    right.data.put(input(0), changing(1, 4, 500));
    assertThat(right.locate(project, 10).get(0).verdict()).isEqualTo(Verdict.CONFIRMED);
    assertThat(right.reads).containsOnly(new MemoryPage(Table.I, 0, 256));
    Plant wrong = plant(project.withAddress(input(0), FAR));
    wrong.readMs = 250;
    wrong.data.putAll(right.data);
    assertThat(verdicts(wrong.locate(project, 180))).containsExactly("elsewhere %R00128");
  }

  @Test
  void strobeBitsAndTheTwoPartsOfADnt250AreLocated() {
    Station eye = polled(0, 0).withConnection(1, Connection.of(ConnectionType.STROBED, 1, 1));
    Project project = network(eye);
    Plant plant = plant(project.withAddress(output(0), Reference.parse("M9")));
    plant.data.put(output(0), blinking(1, 0, 4000, 0));
    assertThat(verdicts(plant.locate(project, 40))).contains("elsewhere %M00009");

    AreaId words = new AreaId(new NodeRef(0, 0), AreaKind.words(Direction.INPUT), 1);
    Project split =
        Mapper.compact(
                Projects.with(Projects.empty(ModuleType.DNT250), polled(11, 0))
                    .withData(input(0), data -> data.withWords(4)))
            .orRefuse();
    Plant horner = plant(split.withAddress(words, Reference.parse("AI99")));
    horner.data.put(input(0), changing(1, 11, 500));
    assertThat(verdicts(horner.locate(split, 30)))
        .containsExactly("confirmed " + split.address(input(0)), "elsewhere %AI0099");
  }

  @Test
  void whatCannotBeLocatedSaysWhy() {
    Project project = network(polled(2, 0), polled(2, 0), polled(2, 0));
    Plant plant = plant(network(polled(4, 0), polled(2, 0)).withAddress(input(1), FAR));
    plant.data.put(input(1), changing(1, 2, 500));
    plant.tableBytes.remove(Table.G);
    assertThat(plant.locate(project, 20))
        .extracting(LocatedArea::advice)
        .satisfiesExactly(
            size -> assertThat(size).contains("carries 4 bytes, and the project has 2"),
            table -> assertThat(table).contains("refused to let a table be read"),
            absent -> assertThat(absent).contains("not on the bus"));
    plant.tableBytes.putAll(Map.of(Table.G, 160, Table.R, 64));
    assertThat(plant.locate(project, 20).get(1).advice()).contains("No address follows");
  }

  @Test
  void aCopyThatTheProgramHoldsDuringAnOutageDoesNotWin() {
    Project project = network(polled(2, 0));
    Plant plant = plant(project);
    plant.data.put(
        input(0),
        time -> new byte[] {(byte) (time < 3000 ? 1 : 2 + Math.max(0, time / 1000 - 20)), 0});
    plant.copy(input(0), FAR);
    plant.outage = time -> time > 4000 && time < 20_000;
    assertThat(plant.locate(project, 60).get(0).verdict()).isEqualTo(Verdict.CONFIRMED);
  }

  @Test
  void adoptingMovesOnlyWhatWasFoundAndRefusesAChangedArea() {
    Project project = network(polled(2, 0), polled(2, 0));
    Reference taken = project.address(input(1));
    Plant plant = plant(project.withAddress(input(0), taken).withAddress(input(1), FAR));
    plant.data.put(input(0), changing(1, 2, 500));
    Locations found = new Locations(project, 0, plant.locate(project, 20), List.of());
    Project adopted = found.adopt(project);
    assertThat(adopted).isEqualTo(project.withAddress(input(0), taken));
    assertThat(found.overlaps(adopted)).contains("1 other area", "02");
    assertThatThrownBy(() -> found.adopt(project.without(List.of(new NodeRef(0, 0)))))
        .hasMessageContaining("Locate again");
  }
}
