package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real vendor files against the values that a separate reader took from them. */
class VendorSheetsIT {
  @TempDir Path home;

  @Test
  void everyFileGivesTheExpectedValues() throws IOException {
    JsonNode expected = new ObjectMapper().readTree(Outside.shared("eds/expected.json").toFile());
    assertThat(expected.size()).isGreaterThan(25);
    for (Map.Entry<String, JsonNode> file : expected.properties()) {
      JsonNode shown =
          new Dropline(home)
              .run("eds", "show", "--json", Outside.shared("eds/" + file.getKey()))
              .expect(file.getValue().get("ok").asBoolean() ? 0 : 1)
              .json()
              .get(0);
      for (Map.Entry<String, JsonNode> field : file.getValue().properties()) {
        assertThat(shown.get(field.getKey()))
            .as("%s of %s", field.getKey(), file.getKey())
            .isEqualTo(field.getValue());
      }
    }
  }

  @Test
  void filesOfOneIdentityAreAllKeptWithTheirIcons() {
    Catalog catalog = Catalog.open(new UserFolder(home));
    catalog.importAll(List.of(Outside.shared("eds/devicenet")), file -> null, Progress.NONE);
    assertThat(catalog.search("hilscher"))
        .hasSize(4)
        .allMatch(entry -> catalog.icon(entry).isPresent());
  }
}
