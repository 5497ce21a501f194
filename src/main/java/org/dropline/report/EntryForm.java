package org.dropline.report;

import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.List;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Library;
import org.dropline.project.Device;
import org.dropline.report.document.Block;
import org.jspecify.annotations.Nullable;

/** Collects the values of an entry sheet: a heading for each dialog, a tick box for each field. */
final class EntryForm {
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();
  private String tab = "";

  EntryForm say(String text) {
    flush();
    blocks.add(new Block.Paragraph(text));
    return this;
  }

  EntryForm dialog(String title) {
    flush();
    blocks.add(new Block.Heading(title));
    return this;
  }

  EntryForm tab(String name) {
    tab = name;
    return this;
  }

  /** Empty text is nothing to enter, and gets no row. */
  EntryForm field(String name, Object value) {
    if (!value.toString().isEmpty()) {
      rows.add(List.of(tab, name, value.toString()));
    }
    return this;
  }

  EntryForm address(String name, @Nullable Object address) {
    return field(name, address == null ? "NO ADDRESS: map the project first" : address);
  }

  /** The vendor's program knows a device only by its maker's EDS file, never by one of ours. */
  EntryForm device(Device device, String withEds, String generic) {
    DataSheet sheet = device.sheet();
    String name = NetworkBlocks.device(device);
    if (sheet != null && !Library.wrote(sheet)) {
      return field("Device", name + ": " + withEds);
    }
    return field(
        "Device",
        generic
            + (device.title().equalsIgnoreCase(Device.GENERIC.title())
                ? ""
                : " (this node: " + name + ")"));
  }

  EntryForm checkBox(String name, boolean checked) {
    return field(name, checked ? "Checked" : "Not checked");
  }

  List<Block> blocks() {
    flush();
    return blocks;
  }

  private void flush() {
    if (!rows.isEmpty()) {
      blocks.add(Block.Grid.of(rows, text("Where"), text("Field"), text("Value")).withTicks());
      rows.clear();
    }
  }
}
