package org.dropline.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks against openpyxl, as the writer and as the reader. */
class WorkbooksIT {
  @TempDir Path folder;

  private String python(String script) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("/usr/bin/python3", "-W", "ignore", "-c", "import openpyxl\n" + script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said.strip();
  }

  @Test
  void anExportHasAFrozenHeaderFittedColumnsAndNoFormula() throws Exception {
    Path project = folder.resolve("line.dnet");
    ProjectFile.write(
        Projects.typical()
            .with(new NodeRef(0, 0), StationSettings.NAME, "=HYPERLINK(\"a long name\")"),
        project);
    Dropline dropline = new Dropline(folder.resolve("home"));
    dropline.ok("export", project, "--kind", "scan-list", "-o", folder.resolve("list.xlsx"));
    dropline.ok("export", project, "--kind", "io-map", "-o", folder.resolve("map.xlsx"));
    assertThat(
            python(
                """
                s = openpyxl.load_workbook('list.xlsx').active
                print(s.freeze_panes, s['A1'].font.b, repr(s['A2'].value), s['B2'].data_type, s.column_dimensions['B'].width >= len(s['B2'].value))
                m = openpyxl.load_workbook('map.xlsx').active
                print(m.freeze_panes, m['H1'].value, m['H2'].value, any(c.data_type == 'f' for r in m for c in r))
                """))
        .isEqualTo("A2 True 1 s True\nA2 Address %I00001 False");
  }

  @Test
  void aListIsFoundBehindACoverSheetAndATitle() throws Exception {
    String book =
        """
        b = openpyxl.Workbook()
        b.active.title = 'Cover'
        b.active.append(['Name', 'Bottling line'])
        b.active.append(['Address', '12 Mill Road'])
        s = b.create_sheet('Line 4')
        s['B2'] = 'DeviceNet nodes'
        s.merge_cells('B2:E2')
        for at, row in ((4, ['Node', 'NAME', 'In Bytes', 'Input', 'Cabinet']), (6, [3.0, 'Valves', 4, 'I97', 'K1']), (8, ['07', 1734, '2', None, 'K2'])):
            for column, value in enumerate(row):
                s.cell(at, column + 2, value)
        """;
    python(book + "b.save('list.xlsx')\nb.copy_worksheet(s)['D6'] = '=1+3'\nb.save('two.xlsx')");
    Path project = folder.resolve("line.dnet");
    ProjectFile.write(Projects.empty(ModuleType.DNM200), project);
    Dropline dropline = new Dropline(folder.resolve("home"));
    Path two = folder.resolve("two.xlsx");
    assertThat(dropline.run("import", project, two).expect(2).err())
        .contains("Several worksheets", "Line 4 Copy");
    assertThat(dropline.run("import", project, two, "--worksheet", "line 4 copy").expect(2).err())
        .contains("row 6, column D", "=1+3");
    assertThat(dropline.ok("import", project, folder.resolve("list.xlsx")).err())
        .contains("Ignored columns: Cabinet.");
    assertThat(ProjectFile.read(project).module(0).slaves())
        .map(
            slave ->
                slave.label() + " " + slave.summary() + " " + slave.connection1().input().address())
        .containsExactly("03 Valves Polled 4/0 %I00097", "07 1734 Polled 2/0 %I00065");
  }
}
