package org.dropline.mapping.scanlist;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.dropline.cip.ConnectionType;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;

/** A column of the scan list. {@code field} is its name in the project file, or empty. */
public enum Column {
  MODULE("Module", "", Content.FIXED),
  MAC("MAC ID", "mac", Content.NUMBER),
  NAME("Name", "name", Content.TEXT),
  DEVICE("Device", "", Content.FIXED),
  TYPE("Type", "connection1.type", Content.TYPE),
  INPUT_BYTES("In bytes", "connection1.inputBytes", Content.NUMBER),
  OUTPUT_BYTES("Out bytes", "connection1.outputBytes", Content.NUMBER),
  INPUT_WORDS("In words", "connection1.inputWords", Content.NUMBER),
  OUTPUT_WORDS("Out words", "connection1.outputWords", Content.NUMBER),
  INPUT("Input", "connection1.input", Content.ADDRESS),
  OUTPUT("Output", "connection1.output", Content.ADDRESS),
  INPUT_WORDS_AT("In words at", "connection1.inputWordsAt", Content.ADDRESS),
  OUTPUT_WORDS_AT("Out words at", "connection1.outputWordsAt", Content.ADDRESS),
  UPDATE("Update ms", "connection1.updateMs", Content.NUMBER),
  PACKET_RATE("Packet rate ms", "expectedPacketRateMs", Content.NUMBER),
  TYPE_2("Type 2", "connection2.type", Content.TYPE),
  INPUT_BYTES_2("In bytes 2", "connection2.inputBytes", Content.NUMBER),
  OUTPUT_BYTES_2("Out bytes 2", "connection2.outputBytes", Content.NUMBER),
  INPUT_2("Input 2", "connection2.input", Content.ADDRESS),
  OUTPUT_2("Output 2", "connection2.output", Content.ADDRESS),
  UPDATE_2("Update ms 2", "connection2.updateMs", Content.NUMBER),
  CURRENT("Current mA", "currentMa", Content.NUMBER),
  DESCRIPTION("Description", "description", Content.TEXT);

  public enum Content {
    FIXED,
    TEXT,
    NUMBER,
    TYPE,
    ADDRESS
  }

  private final String heading;
  private final String field;
  private final Content content;

  Column(String heading, String field, Content content) {
    this.heading = heading;
    this.field = field;
    this.content = content;
  }

  /** Leaves out the columns that no master of the project has a use for. */
  public static List<Column> of(Project project) {
    List<ModuleType> masters =
        project.modules().stream().map(RackModule::type).filter(ModuleType::master).toList();
    return Arrays.stream(values())
        .filter(
            column ->
                column == MODULE ? masters.size() > 1 : masters.stream().anyMatch(column::suits))
        .toList();
  }

  private boolean suits(ModuleType master) {
    if (field.contains("Words")) {
      return master.splitsData();
    }
    if (this == UPDATE || this == PACKET_RATE) {
      // The packet rate is the only timing of a master whose connections have no settings.
      return master.connectionSettings(ConnectionType.POLLED).isEmpty() == (this == PACKET_RATE);
    }
    // A slave's two connections are never of one type.
    return connection() == 1 || master.connectionTypes().size() > 1;
  }

  public String heading() {
    return heading;
  }

  public String field() {
    return field;
  }

  /** Wide enough for usual contents. */
  public int width() {
    return switch (content) {
      case TEXT -> this == DESCRIPTION ? 260 : 140;
      case FIXED -> this == DEVICE ? 116 : 0;
      case ADDRESS -> 80;
      case TYPE -> 66;
      case NUMBER -> 0;
    };
  }

  public Content content() {
    return content;
  }

  /** The connection, 1 or 2, that a connection's column is about. */
  public int connection() {
    return field.startsWith("connection2") ? 2 : 1;
  }

  /** Numbers and addresses sort by value, and empty cells last. */
  public Comparator<String> order() {
    Comparator<String> byValue =
        switch (content) {
          case NUMBER ->
              Comparator.comparingInt(text -> text.isEmpty() ? 0 : Integer.parseInt(text));
          case ADDRESS ->
              Comparator.comparing(
                  text -> Reference.tryParse(text).orElse(new Reference(Table.I, 0)));
          case FIXED, TEXT, TYPE -> String.CASE_INSENSITIVE_ORDER;
        };
    return Comparator.comparing(String::isEmpty).thenComparing(byValue);
  }
}
