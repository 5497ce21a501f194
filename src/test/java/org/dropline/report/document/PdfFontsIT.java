package org.dropline.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.dropline.support.Progress;
import org.dropline.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chinese names through each kind of font file, read back and drawn by poppler. */
class PdfFontsIT {
  @TempDir Path folder;

  private String poppler(String tool, String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(Outside.tool(tool)));
    command.addAll(List.of(args));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void aFontThatWasPassedOverServesALaterLetter() {
    List<Path> fonts =
        Stream.of("DejaVuSans.ttf", "wqy-microhei.ttc")
            .flatMap(name -> SystemFonts.installed().stream().filter(file -> file.endsWith(name)))
            .toList();
    Printout printout = Samples.of(new Block.Paragraph("阀 ⚙ ☢"));
    assertThat(PdfWriter.write(printout, Paper.A4, Progress.NONE, () -> fonts).warnings())
        .isEmpty();
  }

  /** Noto is CFF in a collection. WenQuanYi is TrueType in one, as YaHei and SimSun are. */
  @ParameterizedTest
  @ValueSource(strings = {"NotoSansCJK-Regular.ttc", "wqy-microhei.ttc"})
  void chineseIsDrawnAndCanBeSearched(String fontFile) throws Exception {
    List<Path> font = SystemFonts.installed().stream().filter(f -> f.endsWith(fontFile)).toList();
    assertThat(font).as("installed font " + fontFile).isNotEmpty();
    StringBuilder many = new StringBuilder();
    IntStream.range(0x4E00, 0x4E00 + 600).forEach(many::appendCodePoint);
    Mark cross = new Mark.Caption(0, 180, "十", 200, Mark.Anchor.START, 0);
    Printout document =
        Samples.of(
            new Block.Picture("", 220, List.of(cross)),
            new Block.Paragraph("灌装线 Füller 阀岛"),
            new Block.Paragraph(many.toString()));

    Rendered pdf = PdfWriter.write(document, Paper.A4, Progress.NONE, () -> font);
    Files.write(folder.resolve("a.pdf"), pdf.bytes());

    assertThat(pdf.warnings()).isEmpty();
    assertThat(pdf.bytes().length).isLessThan(500_000);
    assertThat(poppler("pdftotext", "-raw", "-enc", "UTF-8", "a.pdf", "-").replaceAll("\\s", ""))
        .contains("灌装线Füller阀岛", many);
    assertThat(poppler("pdftoppm", "-r", "72", "-png", "-singlefile", "a.pdf", "page")).isEmpty();
    BufferedImage page = ImageIO.read(folder.resolve("page.png").toFile());
    assertThat(page.getRGB(142, 200) & 0xFFFFFF).as("the upright of the cross").isZero();
    assertThat(page.getRGB(142, 300) & 0xFFFFFF).as("its foot").isZero();
    assertThat(page.getRGB(80, 300) & 0xFFFFFF).as("beside its foot").isEqualTo(0xFFFFFF);
  }
}
