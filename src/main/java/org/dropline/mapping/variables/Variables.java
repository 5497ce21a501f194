package org.dropline.mapping.variables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dropline.mapping.table.TablePage;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.support.BadInputException;

/** The rows of a variable list that have a PLC address. */
final class Variables {
  static final Set<String> HEADINGS = Set.of("name", "datatype", "ioaddress");

  private static final int MAX_HEADER_ROW = 100;
  private static final int MAX_ELEMENTS = 65_535;
  private static final Map<String, Integer> BITS =
      Map.of(
          "BOOL", 1, "BYTE", 8, "INT", 16, "UINT", 16, "WORD", 16, "DINT", 32, "UDINT", 32, "DWORD",
          32, "REAL", 32, "LREAL", 64);

  record Variable(String name, Span span, int bits) {}

  private final TablePage page;
  private final int header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final BiConsumer<String, String> remark;

  private Variables(TablePage page, int header, BiConsumer<String, String> remark) {
    this.page = page;
    this.header = header;
    this.remark = remark;
    for (int at : page.filled(header)) {
      if (columns.putIfAbsent(TablePage.key(page.cell(header, at)), at) != null
          && VariableImport.isHeading(page.cell(header, at))) {
        throw page.problem(header, header, at, "this heading appears twice. Rename one.");
      }
    }
  }

  static OptionalInt header(TablePage page) {
    return IntStream.range(0, Math.min(page.rows().size(), MAX_HEADER_ROW))
        .filter(
            row -> page.rows().get(row).stream().map(TablePage::key).toList().containsAll(HEADINGS))
        .findFirst();
  }

  /** {@code remark} gets a reason and the name of each variable that is not taken as it is. */
  static List<Variable> read(TablePage page, BiConsumer<String, String> remark) {
    int header =
        header(page)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No row has the headings Name, DataType and IOAddress. Export the variables"
                            + " from Machine Edition as CSV."));
    Variables reader = new Variables(page, header, remark);
    List<Variable> variables = new ArrayList<>();
    for (int row = header + 1; row < page.rows().size(); row++) {
      if (!page.filled(row).isEmpty() && !page.rows().get(row).equals(page.rows().get(header))) {
        page.requireUnderHeadings(header, row);
        reader.variable(row).ifPresent(variables::add);
      }
    }
    return variables;
  }

  private int column(String key) {
    return columns.getOrDefault(key, -1);
  }

  private Optional<Variable> variable(int row) {
    String name = page.cell(row, column("name"));
    String address = page.cell(row, column("ioaddress"));
    Reference start =
        Reference.tryParse(address).filter(reference -> reference.number() > 0).orElse(null);
    if (start == null) {
      remark.accept(
          "Skipped, because they have no address in %I, %Q, %M, %G, %T, %AI, %AQ or %R",
          (name.isEmpty() ? "row " + (row + 1) : name)
              + (address.isEmpty() ? "" : " (" + address + ")"));
      return Optional.empty();
    }
    if (name.isEmpty()) {
      throw page.problem(
          header, row, column("name"), "the cell is empty. Give the variable a name.");
    }
    if (number(row, "ioaddressoffset") != 0) {
      remark.accept("Check these. Their IOAddressOffset was ignored", name);
    }
    long bits =
        (long) elementBits(row, name, start)
            * Math.max(1, number(row, "arraydimension1"))
            * Math.max(1, number(row, "arraydimension2"));
    if (bits > 16L * MAX_ELEMENTS) {
      throw page.problem(
          header,
          row,
          column("datatype"),
          "the variable is larger than any PLC table. Check its dimensions.");
    }
    int unit = start.table().unitBits();
    return Optional.of(
        new Variable(name, new Span(start, (int) (bits + unit - 1) / unit), (int) bits));
  }

  private int elementBits(int row, String name, Reference start) {
    String type = page.cell(row, column("datatype")).toUpperCase(Locale.ROOT);
    int bits = type.equals("STRING") ? 8 * number(row, "maxlength") : BITS.getOrDefault(type, 0);
    if (bits == 0) {
      remark.accept(
          "Check these. Their size is not known, so each element counts as one reference",
          name + " (" + type + ")");
    }
    return bits == 0 ? start.table().unitBits() : bits;
  }

  /** 0 for an empty cell. */
  private int number(int row, String key) {
    String text = TablePage.whole(page.cell(row, column(key)));
    if (text.isEmpty()) {
      return 0;
    }
    if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > MAX_ELEMENTS) {
      throw page.problem(
          header,
          row,
          column(key),
          "\"" + text + "\" is not a number from 0 to 65535. Correct it.");
    }
    return Integer.parseInt(text);
  }
}
