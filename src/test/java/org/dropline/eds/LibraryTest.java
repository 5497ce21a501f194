package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.dropline.catalog.SheetSummary;
import org.dropline.cip.CipPath;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.project.ModuleType;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
  @Test
  void everyModuleThatTheSoftModulePlaysHasItsEdsFile() {
    assertThat(Stream.of(ModuleType.values()).filter(ModuleType::usesInit))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(Library.all()).contains(Library.named(type.catalog())));
  }

  @Test
  void everyBundledFileIsListedAndClean() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("eds-library"))) {
      assertThat(files.map(EdsReader::read)).containsExactlyInAnyOrderElementsOf(Library.all());
    }
    for (DataSheet sheet : Library.all()) {
      assertThat(sheet.warnings()).isEmpty();
      assertThat(sheet.defaultConnections()).containsExactly(ConnectionType.POLLED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic", "IC693DNM200", "IC693DNS201"})
  void someOfferEverythingAtAnySize(String name) {
    assertThat(Library.named(name).connections().keySet())
        .containsExactlyElementsOf(ConnectionType.ACTIVE);
    assertThat(Library.named(name).anySize()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"OCS100", "OCS200", "OCS250", "RCS210"})
  void controlStationsArePolledWithSixteenWords(String name) {
    DataSheet sheet = Library.named(name);
    assertThat(sheet.catalog()).isEqualTo(name);
    assertThat(sheet.identity()).isNull();
    assertThat(SheetSummary.of(sheet).connections())
        .isEqualTo(Map.of(ConnectionType.POLLED, new IoSizes(32, 32)));
  }

  @Test
  void theOmronUnitHasItsManualsAttributes() {
    DataSheet sheet = Library.named("GRT1-DRT");
    assertThat(sheet.identity()).isEqualTo(new Identity(47, 0, 1388, 0, 0));
    assertThat(sheet.parameters().stream().map(parameter -> parameter.path().orElseThrow()))
        .containsExactly(
            new CipPath(0x95, 1, 0x65),
            new CipPath(0x95, 1, 0x73),
            new CipPath(0x95, 1, 0x71),
            new CipPath(0x95, 1, 0x72),
            new CipPath(0x9C, 1, 0x73));
    assertThat(sheet.parameters())
        .filteredOn(parameter -> !parameter.readOnly())
        .singleElement()
        .satisfies(
            hours ->
                assertThat(Numbers.hex(hours.encode(hours.parse("25.6 h")))).isEqualTo("00010000"));
  }
}
