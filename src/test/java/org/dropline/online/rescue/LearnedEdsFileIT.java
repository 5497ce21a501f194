package org.dropline.online.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Parameter;
import org.dropline.online.LiveBench;
import org.dropline.project.Device;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.testing.Outside;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

/**
 * A device is simulated from a vendor's EDS file, and the file that is learned must say the same.
 */
class LearnedEdsFileIT {
  @Test
  void theParametersOfRealFilesSurviveTheParameterObject() throws IOException {
    int compared = 0;
    try (Stream<Path> files = Files.walk(Outside.shared("eds"))) {
      for (Path file :
          files
              .filter(it -> it.toString().toLowerCase(Locale.ROOT).endsWith(".eds"))
              .sorted()
              .toList()) {
        compared += readable(file).map(LearnedEdsFileIT::compare).orElse(0);
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  /** Every file is made to declare a Parameter object, which many real devices lack. */
  private static Optional<DataSheet> readable(Path file) {
    try {
      String text = EdsReader.read(file).text().replaceAll("(?i)\\[ParamClass]", "[Unused]");
      return Optional.of(EdsReader.parse(text + "[ParamClass] Descriptor = 0x0003;"))
          .filter(sheet -> sheet.identity() != null);
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private static int compare(DataSheet vendors) {
    try (LiveBench bench = new LiveBench()) {
      bench.simulate(
          List.of(
              Projects.polled(4, 2).withDevice(Device.of(vendors)).with(StationSettings.MAC, 2)));
      LearnedEdsFile learned = LearnedEdsFile.read(bench.session(), 2, true);
      assertThat(learned.sheet().warnings()).as("%s", vendors).isEmpty();
      int compared = 0;
      for (Parameter parameter : vendors.parameters()) {
        String mentioned = "(?s)Parameters? ([0-9]+, )*" + parameter.number() + "[,:].*";
        Parameter copy = learned.sheet().parameter(parameter.number()).orElse(null);
        if (copy == null) {
          assertThat(learned.notes())
              .as("%s of %s", parameter, vendors)
              .anyMatch(note -> note.matches(mentioned) || note.contains("not asked for"));
        } else if (parameter.type().numeric()
            && learned.notes().stream().noneMatch(note -> note.matches(mentioned))) {
          assertThat(facts(copy)).as("%s of %s", parameter, vendors).isEqualTo(facts(parameter));
          compared++;
        }
      }
      return compared;
    }
  }

  private static List<Object> facts(Parameter parameter) {
    return List.of(
        parameter.type(),
        parameter.readOnly(),
        parameter.editable(parameter.defaultValue()),
        parameter.range().replace(parameter.units(), "").strip());
  }
}
