package org.dropline.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands that edit a project save, and when they leave the file as it was. */
class SavingCommandsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeProject() {
    file = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
  }

  private Dropline.Result run(String line) {
    return new Dropline(folder.resolve("home"))
        .run(
            Stream.of(line.split(" "))
                .map(word -> word.replace("FILE", file.toString()))
                .toArray());
  }

  private Project saved() {
    return ProjectFile.read(file);
  }

  private Station slave(int mac) {
    return saved().module(0).slave(mac).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "signals FILE --mac 1 --connection 0 A=0 | 2 | has no connection 0",
        "signals FILE --mac 1 --connection 2 A=0 | 2 | has no connection 2",
        "signals FILE --mac 1 --connection 3 A=0 | 2 | has no connection 3",
        "signals FILE --mac 1 A=0 B= | 2 | is not there",
        "signals FILE --mac 1 A=0 B | 2 | is not a signal",
        "snoop FILE --mac 1 1=2:1 | 1 | is not a Control Station",
        "snoop FILE --mac 5 1=2:1 2 | 2 | is not AIG=SOURCE:WORD",
        "add FILE --generic --polled 1/1 --strobed 1 --cos 1/0 | 2 | two connections at most",
        "reserve FILE --remove | 2 | no reserved range",
        "reserve FILE Other --remove | 2 | no reserved range",
        "reserve FILE Spare | 2 | the first and the last",
        "reserve FILE Spare R1 | 2 | the first and the last",
        "reserve FILE Spare R1 I8 | 2 | in one table",
        "reserve FILE Spare R8 R1 | 2 | the first and the last",
        "edit FILE --mac 1 name=A description | 2 | is not FIELD=VALUE",
        "rack remove FILE | 2 | either --module or --rack",
        "rack remove FILE --module 0.2 --rack 1 | 2 | either --module or --rack",
        "rack remove FILE --rack 0 | 1 | not an empty expansion rack",
        "rack remove FILE --rack 1 | 1 | not an empty expansion rack",
        "rack set FILE --cpu CPU311 --slots 10 | 1 | built into a baseplate",
        "import FILE FILE --kind other | 2 | other",
        "import FILE FILE --kind variables --generic | 2 | --generic",
        "new FILE --cpu CPU363 --master DNM200 | 2 | exists"
      })
  void aRefusedEditLeavesTheFileAsItWas(String line, int exit, String words) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThat(run(line).expect(exit).err()).contains(words);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void signalsAreSavedRemovedAndResetInTheChosenDirection() {
    run("signals FILE --mac 1 A=0.0").expect(0);
    run("signals FILE --mac 1 --output --reset B=0.0 C=0.1").expect(0);
    run("signals FILE --mac 1 --output B=").expect(0);
    assertThat(slave(1).connection1().output().signals())
        .extracting(Signal::name)
        .containsExactly("C");
    assertThat(slave(1).connection1().input().signals()).extracting(Signal::name).contains("A");
    run("signals FILE --mac 1 --output --reset").expect(0);
    assertThat(slave(1).connection1().output().signals()).isEmpty();
  }

  @Test
  void aSnoopIsReplacedOrRemovedAndTheOthersStay() {
    run("snoop FILE --mac 5 1=1:1 2=1:2 3=2:1").expect(0);
    run("snoop FILE --mac 5 2= 3=2:2").expect(0);
    assertThat(slave(5).snooping()).containsExactly(Snoop.of(1, "1", 1), Snoop.of(3, "2", 2));
  }

  @Test
  void oneReservedRangeIsRemovedAndTheOtherStays() {
    run("reserve FILE First R100 R110").expect(0);
    run("reserve FILE Second R200 R210").expect(0);
    run("reserve FILE First --remove").expect(0);
    assertThat(saved().reserved()).extracting(Reservation::name).containsExactly("Second");
  }

  @Test
  void anExpansionRackIsRemovedOnlyWhenItIsEmpty() {
    Project before = saved();
    run("rack set FILE --rack 1 --slots 5").expect(0);
    run("rack add FILE DNM200 --slot 1.2 --allow-errors").expect(0);
    run("edit FILE --module 1.2 --move-to 0.2").expect(2);
    run("rack remove FILE --rack 1").expect(1);
    assertThat(saved().modules()).hasSize(2);
    run("rack remove FILE --module 1.2").expect(0);
    run("rack remove FILE --rack 1").expect(0);
    assertThat(saved()).isEqualTo(before);
  }

  @Test
  void aNameIsSavedAndATableGoesBackToItsUsualSize() {
    int usual = saved().tableSize(Table.R);
    run("rack set FILE --name Packer --table R=1024").expect(0);
    assertThat(saved().name()).isEqualTo("Packer");
    assertThat(saved().tableSize(Table.R)).isEqualTo(1024).isNotEqualTo(usual);
    run("rack set FILE --table R=").expect(0);
    assertThat(saved().tableSize(Table.R)).isEqualTo(usual);
  }

  @Test
  void mapAddressesOnlyTheChosenModule() {
    Project unmapped =
        saved()
            .withStation(new NodeRef(0, 0), Station::unmapped)
            .plusModule(RackModule.of(ModuleType.DNM200, new Slot(0, 3)));
    ProjectFile.write(unmapped, file);
    run("map FILE --module 0.3").expect(0);
    assertThat(saved().module(0)).isEqualTo(unmapped.module(0));
    assertThat(saved().module(1)).isNotEqualTo(unmapped.module(1));
  }

  @Test
  void mapSavesWhatFitsOnlyWithAllowErrorsAndStillFails() {
    Project crowded =
        Project.of("Crowded", Cpu.CPU311).plusModule(Projects.fullNetwork(new Slot(0, 2)));
    ProjectFile.write(crowded, file);
    run("map FILE").expect(1);
    assertThat(saved()).isEqualTo(crowded);
    run("map FILE --allow-errors").expect(1);
    assertThat(saved()).isEqualTo(Mapper.map(crowded).project()).isNotEqualTo(crowded);
  }

  @Test
  void aDryRunOfConvertSavesNothing() {
    Project horner = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2));
    ProjectFile.write(horner, file);
    assertThat(run("convert FILE --dry-run").expect(0).out()).isNotBlank();
    assertThat(saved()).isEqualTo(horner);
  }

  @Test
  void replaceCanKeepTheSizesAndAddresses() {
    Station before = slave(1);
    run("replace FILE --mac 1 --device IC693DNS201 --keep-sizes --allow-errors").expect(0);
    assertThat(slave(1).device().catalog()).isEqualTo("IC693DNS201");
    assertThat(slave(1).connections()).isEqualTo(before.connections());
  }

  @Test
  void aMoveToTheSlavesOwnModuleOnlyChangesItsFields() {
    run("edit FILE --mac 1 name=Valves --move-to 0.2").expect(0);
    assertThat(saved())
        .isEqualTo(Projects.typical().with(new NodeRef(0, 0), StationSettings.NAME, "Valves"));
  }

  @Test
  void newFillsAnEmptyFileWithoutForce() throws IOException {
    Files.write(file, new byte[0]);
    run("new FILE --cpu CPU363 --master DNM200 --name Packer").expect(0);
    assertThat(saved().name()).isEqualTo("Packer");
  }

  @Test
  void aDryRunOfConvertAnswersNoWhereTheDataWouldNotFit() {
    Project crowded =
        Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2))
            .withReserved(
                Stream.of(Table.values())
                    .map(
                        table ->
                            new Reservation("Program", new Span(new Reference(table, 1), 9999)))
                    .toList());
    ProjectFile.write(crowded, file);
    run("convert FILE --dry-run").expect(1);
    assertThat(saved()).isEqualTo(crowded);
  }

  @Test
  void eachCableOptionAloneChangesTheSavedPlan() {
    run("cable FILE --trunk thick:40").expect(0);
    run("cable FILE --place-rest 1").expect(0);
    assertThat(saved().module(0).cable().drops()).isNotEmpty();
    run("cable FILE --class2").expect(0);
    assertThat(saved().module(0).cable().class2()).isTrue();
    run("cable FILE --clear").expect(0);
    assertThat(saved()).isEqualTo(Projects.typical());
  }
}
