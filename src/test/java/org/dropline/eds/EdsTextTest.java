package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.testing.SampleSheets.DRIVE;
import static org.dropline.testing.SampleSheets.drive;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdsTextTest {
  private static DataSheet saved(String text, String charset) {
    return EdsReader.parse(EdsText.decode(text.getBytes(Charset.forName(charset)), null).text());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, Förderer 阀",
    "UTF-16, Förderer 阀",
    "UTF-16LE, Förderer 阀",
    "UTF-16BE, Förderer 阀",
    "x-UTF-16LE-BOM, Förderer 阀",
    "windows-1252, Förderer",
    "windows-1252, Größe über 40°C",
    "windows-1252, Valve’s µs",
    "windows-1252, Température élevée créée",
    "windows-1252, Proteção e ligações",
    "GBK, 变频器",
    "GBK, 阀岛 DeviceNet 从站模块",
    "GBK, 16点输入",
    "Shift_JIS, インバータ",
    "Shift_JIS, 温度表示",
    "Shift_JIS, 性能",
    "Shift_JIS, ﾘﾓｰﾄI/Oﾀｰﾐﾅﾙ",
    "Shift_JIS, 出力ユニット 16点"
  })
  void theEncodingIsDetected(String charset, String name) {
    String text = drive("Conveyor drive", name);
    assertThat(saved(text, charset).productName()).isEqualTo(name);
    assertThat(saved(text, charset)).isEqualTo(EdsReader.parse(text));
    assertThat(EdsText.decode(EdsText.encode(text), null).id())
        .isEqualTo(EdsReader.parse(text).id());
  }

  @Test
  void theUserCanOverrideAGuessButNotAMark() {
    byte[] bytes = "Привод".getBytes(Charset.forName("windows-1251"));
    assertThat(EdsText.decode(bytes, null).guessed()).isTrue();
    assertThat(EdsText.decode(bytes, EdsText.charsetNamed("windows-1251")).text())
        .isEqualTo("Привод");
    assertThat(EdsText.decode("é".getBytes(StandardCharsets.UTF_16), StandardCharsets.UTF_8).text())
        .isEqualTo("é");
    assertThatThrownBy(() -> EdsText.charsetNamed("klingon")).isInstanceOf(BadInputException.class);
  }

  @Test
  void marksLineEndsAndPaddingDoNotChangeTheId() {
    for (String text :
        List.of(
            "\uFEFF" + DRIVE,
            DRIVE.replace("\n", "\r\n"),
            DRIVE.replace("\n", "\r"),
            DRIVE.replace("\n", "\r\r\n"),
            DRIVE.strip(),
            DRIVE + "\u001a\u001aleft in the last disk block",
            DRIVE + "\0".repeat(300),
            DRIVE + "  \n\n")) {
      assertThat(saved(text, "UTF-8").text()).isEqualTo(DRIVE);
    }
  }

  @Test
  void bytesAfterCtrlZDoNotDecideTheEncoding() {
    byte[] bytes =
        (drive("Conveyor drive", "Förderer") + "\u001a?").getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE5;
    assertThat(EdsReader.parse(EdsText.decode(bytes, null).text()).productName())
        .isEqualTo("Förderer");
  }

  @Test
  void oneStrayByteSpoilsOnlyItself() {
    byte[] bytes = drive("Conveyor drive", "Förderer µ").getBytes(StandardCharsets.UTF_8);
    bytes[2] = (byte) 0xFF;
    DataSheet sheet = EdsReader.parse(EdsText.decode(bytes, null).text());
    assertThat(sheet.productName()).isEqualTo("Förderer µ");
    assertThat(sheet.warnings()).singleElement().asString().startsWith("line 1: A character");
  }

  @Test
  void spacesFromAWebPageAreSpaces() {
    for (String space : List.of("\u00a0", "\u2003", "\u3000", " \u200b", "\t")) {
      DataSheet sheet = saved(DRIVE.replace(" ", space), "UTF-8");
      assertThat(sheet.warnings()).isEmpty();
      assertThat(sheet.nameplate()).isEqualTo(EdsReader.parse(DRIVE).nameplate());
      assertThat(sheet.connections()).isEqualTo(EdsReader.parse(DRIVE).connections());
    }
  }
}
