package org.dropline.mapping.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dropline.report.document.WorkbookFile;
import org.dropline.support.BadInputException;
import org.dropline.testing.SampleSheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
  private static final String TYPES =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  @TempDir Path folder;

  private static String relation(String id, String kind, String target) {
    return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>".formatted(id, TYPES, kind, target);
  }

  private static String relations(String... each) {
    return "<Relationships>" + String.join("", each) + "</Relationships>";
  }

  private static String sheet(String rows) {
    return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  }

  /** The names and contents of every part but the worksheet. */
  private static List<Object> frame(String sharedTexts) {
    return new ArrayList<>(
        List.of(
            "_rels/.rels",
            relations(relation("a", "officeDocument", "xl/workbook.xml")),
            "xl/workbook.xml",
            "<workbook xmlns:r='" + TYPES + "'><sheet name='List' r:id='a'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            relations(
                relation("a", "worksheet", "worksheets/sheet1.xml"),
                relation("b", "sharedStrings", "sharedStrings.xml")),
            sharedTexts.isEmpty() ? "unused" : "xl/sharedStrings.xml",
            "<sst>" + sharedTexts + "</sst>"));
  }

  private List<TablePage> read(byte[] bytes) throws IOException {
    return Workbooks.read(Files.write(folder.resolve("list.xlsx"), bytes));
  }

  private List<List<String>> rows(String sharedTexts, String worksheet) throws IOException {
    List<Object> parts = frame(sharedTexts);
    parts.addAll(List.of(SHEET, worksheet));
    return read(SampleSheets.zip(parts.toArray())).get(0).rows();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <c><v>4.0999999999999996</v></c>                            | 4.1
          <c t='n'><v>1.2E3</v></c>                                   | 1200
          <c><v>1E+999999999</v></c>                                  | 1E+999999999
          <c><v>four</v></c>                                          | four
          <c t='b'><v>1</v></c>                                       | true
          <c t='b'><v>0</v></c>                                       | false
          <c t='b'><v>false</v></c>                                   | false
          <c t='e'><f>1/0</f><v>#DIV/0!</v></c>                       | #DIV/0!
          <c><f>1+3</f><v>4</v></c>                                   | 4
          <c><f>1+3</f><v/></c>                                       | =1+3
          <c t='str'><f>A9</f></c>                                    | =A9
          <c><f t='shared' si='0'/></c>                               | =
          <c t='str'><f>A9</f><v>03</v></c>                           | 03
          <c t='str'><f>A9</f><v></v></c>                             | ""
          <c t='inlineStr'><is><t>a &amp; <![CDATA[<b>]]></t></is></c> | a & <b>
          <c t='inlineStr'><is><t>a_x0024_b_x005F_x0041_</t></is></c> | a$b_x0041_
          <c s='3'><extLst><ext><v>9</v></ext></extLst></c>           | ""
          """)
  void aCellGivesWhatTheSpreadsheetShows(String cell, String shown) throws IOException {
    assertThat(rows("", sheet("<row>" + cell + "<c><v>1</v></c></row>")))
        .containsExactly(List.of(shown, "1"));
  }

  @Test
  void aNumberOfAMillionDigitsIsKeptAsText() throws IOException {
    String digits = "1".repeat(1_000_000);
    assertThat(rows("", sheet("<row><c><v>" + digits + "</v></c></row>")))
        .containsExactly(List.of(digits));
  }

  @Test
  void sharedTextIsJoinedFromItsRunsWithoutItsPronunciation() throws IOException {
    String texts =
        """
        <si><r><t xml:space='preserve'>Valve </t></r><r><rPr><b/></rPr><t>island</t></r></si>
        <si/>
        <si><t>弁</t><rPh sb='0' eb='1'><t>ベン</t></rPh><phoneticPr fontId='1'/></si>
        """;
    assertThat(rows(texts, sheet("<row><c t='s'><v>2</v></c><c t='s'><v>0</v></c></row>")))
        .containsExactly(List.of("弁", "Valve island"));
  }

  @Test
  void cellsKeepTheirPlacesAcrossGaps() throws IOException {
    List<List<String>> rows =
        rows(
            "",
            sheet(
                """
                <row r='2'><c r='B2'><v>1</v></c><c><v>2</v></c><extLst><ext/></extLst></row>
                <row/>
                <row><c r='AB4'><v>3</v></c><c r='XFD4'><v>4</v></c></row>
                <row r='1048576'><c r='A1048576' s='1'/></row>
                """));
    assertThat(rows.subList(0, 3)).containsExactly(List.of(), List.of("", "1", "2"), List.of());
    assertThat(rows).hasSize(4);
    assertThat(rows.get(3)).hasSize(28).endsWith("3");
  }

  @Test
  void partsAreFoundByTheirRelationshipsInAnySpellingAndHiddenSheetsAreLeftOut()
      throws IOException {
    String strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    String prefixed =
        "<?xml version='1.0' encoding='UTF-16'?><x:worksheet xmlns:x='urn:x'><x:sheetData><x:row>"
            + "<x:c><x:v>7</x:v></x:c></x:row></x:sheetData></x:worksheet>";
    List<TablePage> pages =
        read(
            SampleSheets.zip(
                "_rels\\.rels",
                relations(relation("a", "officeDocument", "/Book/Main.xml").replace(TYPES, strict)),
                "book/main.xml",
                """
                <workbook xmlns:q='urn:q'><sheet name='Old' state='hidden' q:id='a'/>
                <sheet name='Macro' state='veryHidden' q:id='a'/>
                <sheet name='Two' state='visible' q:id='b'/><sheet name='One' q:id='a'/></workbook>
                """,
                "book/_rels/main.xml.rels",
                relations(
                    relation("a", "worksheet", "./one.xml"),
                    relation("b", "worksheet", "../two.xml")),
                "book/one.xml",
                sheet(""),
                "TWO.xml",
                prefixed.getBytes(StandardCharsets.UTF_16)));
    assertThat(pages)
        .containsExactly(
            new TablePage("Two", List.of(List.of("7"))), new TablePage("One", List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<row r='2'/><row r='2'/>",
        "<row r='0'/>",
        "<row r='x'/>",
        "<row><c r='B1'/><c r='A1'/></row>",
        "<row><c r='ZZZZZZZZZ1'/></row>",
        "<row><c t='s'><v>0</v></c></row>",
        "<row><c><v>&undefined;</v></c></row>",
        "<row><c>"
      })
  void aWorksheetThatCanBeReadTwoWaysOrNotAtAllIsRefused(String rows) {
    assertThatThrownBy(() -> rows("", sheet(rows)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aZipFileWithoutAVisibleWorksheetIsRefused() {
    List<Object> hidden = frame("");
    hidden.set(3, "<workbook><sheet name='List' state='hidden' id='a'/></workbook>");
    for (List<?> parts : List.of(frame(""), hidden, List.of("content.xml", "<office/>"))) {
      assertThatThrownBy(() -> read(SampleSheets.zip(parts.toArray())))
          .hasMessageContaining("not an Excel workbook");
    }
  }

  @Test
  void aWorkbookCannotPullInAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "5");
    String entity = "<!DOCTYPE worksheet [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>";
    assertThatThrownBy(() -> rows("", entity + sheet("<row><c><v>&other;</v></c></row>")))
        .hasMessageContaining("damaged");
  }

  /** A workbook whose worksheet repeats {@code row}. */
  private Path repeating(String row, int times, int compression) throws IOException {
    Path file = folder.resolve("repeated.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(compression);
      List<Object> parts = frame("");
      for (int at = 0; at < parts.size(); at += 2) {
        zip.putNextEntry(new ZipEntry((String) parts.get(at)));
        zip.write(parts.get(at + 1).toString().getBytes(StandardCharsets.UTF_8));
      }
      zip.putNextEntry(new ZipEntry(SHEET));
      zip.write("<worksheet><sheetData>".getBytes(StandardCharsets.UTF_8));
      byte[] bytes = row.getBytes(StandardCharsets.UTF_8);
      for (int done = 0; done < times; done++) {
        zip.write(bytes);
      }
      zip.write("</sheetData></worksheet>".getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  @Test
  void aChangedDigitIsFoundByTheChecksum() throws IOException {
    Path file = repeating("<row><c><v>97</v></c></row>", 1, Deflater.NO_COMPRESSION);
    assertThat(Workbooks.read(file).get(0).cell(0, 0)).isEqualTo("97");
    String stored = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertThatThrownBy(
            () -> read(stored.replace(">97<", ">17<").getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("damaged");
  }

  @Test
  void aSmallFileCannotUnpackWithoutEnd() throws IOException {
    Path bytes = repeating("<row/>" + " ".repeat(1 << 20), 129, Deflater.BEST_SPEED);
    assertThatThrownBy(() -> Workbooks.read(bytes)).hasMessageContaining("too large");
    Path cells = repeating("<row><c r='IV1'><v>1</v></c></row>", 16_000, Deflater.BEST_SPEED);
    assertThatThrownBy(() -> Workbooks.read(cells)).hasMessageContaining("too large");
    assertThatThrownBy(() -> rows("", sheet("<row r='2000000000'><c><v>1</v></c></row>")))
        .hasMessageContaining("more than 100,000 rows");
  }

  @Test
  void anyTextThatIsWrittenIsReadBack() throws IOException {
    List<String> pieces =
        List.of(
            "_x0041_", "_x005F_", "_x", "0041", "_", "<", "&amp;", " ", "\n", "é", "弁", "😀", "=",
            "$1");
    Random random = new Random(16);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Name")));
    for (int row = 0; row < 500; row++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(1 + random.nextInt(6), 0, pieces.size())
          .forEach(at -> text.append(pieces.get(at)));
      rows.add(List.of(text.toString()));
    }
    assertThat(read(WorkbookFile.of("List", rows, heading -> false)).get(0).rows()).isEqualTo(rows);
  }
}
