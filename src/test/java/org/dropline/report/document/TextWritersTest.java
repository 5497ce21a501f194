package org.dropline.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class TextWritersTest {
  @Test
  void markupStaysTextWhereverItStands() throws Exception {
    String name = "</title></style><script>alert('阀')</script> &amp; \"é\"";
    List<Block> blocks =
        List.of(
            new Block.Heading(name),
            new Block.Paragraph(name),
            new Block.Notice(name),
            Block.Grid.of(List.of(List.of(name)), Block.Column.text(name)).withTicks(),
            new Block.Picture(
                name, 20, List.of(new Mark.Caption(0, 9, name, 9, Mark.Anchor.START, 0))));
    Printout document =
        new Printout(
            name, name, name, name, Collections.nCopies(4, new Printout.Section(name, blocks)));

    var page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(HtmlWriter.write(document)));

    assertThat(page.getElementsByTagName("script").getLength()).isZero();
    for (String tag : List.of("h1", "h2", "h3", "a", "text")) {
      assertThat(page.getElementsByTagName(tag).item(0).getTextContent()).isEqualTo(name);
    }
    assertThat(page.getElementsByTagName("td").item(1).getTextContent()).isEqualTo(name);
    assertThat(page.getElementsByTagName("input").getLength()).isEqualTo(4);
  }

  @Test
  void noCellStartsAFormula() throws IOException {
    List<String> cells =
        List.of("=1+1", "+A1", "-2", "@SUM(A1)", "\t=1", "a;=1", "a, \"b\"\r\nc", "%I00001", "阀");
    String text = new String(CsvFile.forSpreadsheet(List.of(cells)), StandardCharsets.UTF_8);
    assertThat(text).startsWith("\uFEFF").endsWith("\r\n");
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(text.substring(1))) {
      assertThat(csv.iterator().next().getFields())
          .containsExactly(
              "'=1+1", "'+A1", "'-2", "'@SUM(A1)", "' =1", "a;'=1", "a, \"b\" c", "%I00001", "阀");
    }
  }

  @Test
  void aLongCaptionIsCutBetweenLetters() {
    Mark.Caption caption = new Mark.Caption(0, 0, "𠮷".repeat(9), 10, Mark.Anchor.START, 0);
    assertThat(caption.fitted(40).text()).isEqualTo("𠮷𠮷𠮷…");
    assertThat(caption.fitted(90)).isEqualTo(caption);
  }

  @Test
  void aPictureLeavesNoGapInPlainText() {
    Block picture = new Block.Picture("The network", 100, List.of());
    assertThat(
            TextWriter.lines(List.of(new Block.Paragraph("a"), picture, new Block.Paragraph("b"))))
        .containsExactly("a", "", "b");
  }
}
