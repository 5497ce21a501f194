package org.dropline.ui.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserSettingsTest {
  @TempDir Path folder;

  @Test
  void pathsAndLinksComeBackAsTheyWere() {
    Path file = folder.resolve("new/settings.ini");
    List<String> values =
        List.of(
            "C:\\new\\users\\灌装 é.dnet",
            "\\\\server\\a=b;#c\\",
            "socketcand:gw:29536/can0",
            "${a/b} [x]");
    UserSettings settings = new UserSettings(file);
    settings.putList("recent", values);
    settings.save();
    assertThat(new UserSettings(file).list("recent")).isEqualTo(values);
    assertThat(file).content(StandardCharsets.UTF_8).contains("format = 1");
  }

  @Test
  void aSaveThatFailedIsTriedAgain() throws IOException {
    Path file = folder.resolve("settings.ini");
    UserSettings settings = new UserSettings(file);
    settings.put("window.theme", "dark");
    Files.createDirectory(file);
    assertThatThrownBy(settings::save).hasMessageContaining("settings.ini");
    Files.delete(file);
    settings.save();
    assertThat(new UserSettings(file).get("window.theme", "")).isEqualTo("dark");
  }

  @Test
  void aListKeepsItsTenNewestOnce() {
    UserSettings settings = new UserSettings(folder.resolve("settings.ini"));
    IntStream.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5)
        .forEach(each -> settings.remember("recent", "f" + each));
    assertThat(settings.list("recent")).hasSize(10).startsWith("f5", "f11").endsWith("f2");
  }

  @Test
  void damageGivesDefaults() throws IOException {
    Random random = new Random(2);
    Path file = folder.resolve("settings.ini");
    for (int round = 0; round < 200; round++) {
      StringBuilder text = new StringBuilder("[window]\nwidth = wide\n");
      random.ints(40, 0, 12).forEach(at -> text.append("[]=\n\\<>a/:\0 ".charAt(at)));
      UserSettings settings = new UserSettings(Files.writeString(file, text));
      assertThat(settings.get("window.width", 7.0)).isEqualTo(7.0);
    }
  }

  @Test
  void aSizeThatIsNoNumberGivesTheDefaultAndAFileInPlaceOfTheFolderIsNamed() throws IOException {
    Path home = Files.createFile(folder.resolve("home"));
    UserSettings settings = new UserSettings(home.resolve("settings.ini"));
    settings.put("window.width", Double.NaN);
    assertThat(settings.get("window.width", 7.0)).isEqualTo(7.0);
    assertThatThrownBy(settings::save).hasMessageContainingAll("settings.ini", home + " is a file");
  }
}
