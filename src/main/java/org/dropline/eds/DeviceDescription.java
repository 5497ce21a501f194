package org.dropline.eds;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** What a user knows of a device that has no EDS file, and the EDS file that says it. */
public record DeviceDescription(
    Nameplate nameplate, Map<ConnectionType, IoSizes> connections, ConnectionType byDefault) {
  private static final int LONGEST_PRODUCT_NAME = 32;
  private static final int LONGEST_NAME = 100;

  private Identity identity() {
    return Objects.requireNonNullElse(nameplate.identity(), new Identity(0, 0, 0, 0, 0));
  }

  /** What stops this from being a valid EDS file, as sentences. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    length(problems, "product name", nameplate.productName(), 1, LONGEST_PRODUCT_NAME);
    length(problems, "vendor name", nameplate.vendorName(), 1, LONGEST_NAME);
    length(problems, "device type name", nameplate.deviceTypeName(), 0, LONGEST_NAME);
    length(problems, "catalog number", nameplate.catalog(), 0, LONGEST_NAME);
    range(problems, "vendor ID", identity().vendorId(), 0xFFFF);
    range(problems, "device type", identity().deviceType(), 0xFFFF);
    range(problems, "product code", identity().productCode(), 0xFFFF);
    range(problems, "major revision", identity().majorRevision(), 0xFF);
    range(problems, "minor revision", identity().minorRevision(), 0xFF);
    connections.forEach(
        (type, sizes) -> {
          int most = type == ConnectionType.STROBED ? 8 : 0xFFFF;
          range(problems, type.key() + " input size", sizes.inputBytes(), most);
          range(problems, type.key() + " output size", sizes.outputBytes(), 0xFFFF);
        });
    if (connections.isEmpty()) {
      problems.add("Give the device at least one connection.");
    } else if (!connections.containsKey(byDefault)) {
      problems.add("The default connection must be one that the device has.");
    }
    return problems;
  }

  private static void length(List<String> problems, String what, String text, int least, int most) {
    int length = EdsLexer.tidy(text).length();
    if (length < least) {
      problems.add("Enter the " + what + ".");
    } else if (length > most) {
      problems.add("Shorten the " + what + " to " + most + " characters.");
    }
  }

  private static void range(List<String> problems, String what, int value, int most) {
    if (value < 0 || value > most) {
      problems.add("The " + what + " is " + value + ". Use 0 to " + Numbers.grouped(most) + ".");
    }
  }

  /** The EDS file, in plain ASCII with no private keys. Refuses a description with problems. */
  public DataSheet toSheet(LocalDateTime now) {
    if (!problems().isEmpty()) {
      throw new BadInputException(String.join(" ", problems()));
    }
    return EdsReader.parse(
        "$ Described by a user of Dropline.\n\n"
            + sections("Described by a user; not the vendor's file.", now));
  }

  /** From [File] to [IO_Info], which is left out where there is no connection. */
  String sections(String description, LocalDateTime now) {
    StringBuilder text = new StringBuilder("[File]\n");
    entry(text, "DescText", quote(description));
    entry(text, "CreateDate", now.format(DateTimeFormatter.ofPattern("MM-dd-yyyy", Locale.ROOT)));
    entry(text, "CreateTime", now.format(DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT)));
    entry(text, "Revision", "1.0");
    text.append("\n[Device]\n");
    entry(text, "VendCode", identity().vendorId());
    entry(text, "VendName", quote(nameplate.vendorName()));
    entry(text, "ProdType", identity().deviceType());
    entry(text, "ProdTypeStr", quote(typeName()));
    entry(text, "ProdCode", identity().productCode());
    entry(text, "MajRev", identity().majorRevision());
    entry(text, "MinRev", identity().minorRevision());
    entry(text, "ProdName", quote(nameplate.productName()));
    if (!nameplate.catalog().isBlank()) {
      entry(text, "Catalog", quote(nameplate.catalog()));
    }
    text.append("\n[Device Classification]\n");
    entry(text, "Class1", "DeviceNet");
    if (!connections.isEmpty()) {
      ioInfo(text);
    }
    return text.toString();
  }

  private String typeName() {
    if (!nameplate.deviceTypeName().isBlank()) {
      return nameplate.deviceTypeName();
    }
    return identity().deviceType() == 0
        ? "Generic Device"
        : "Device type " + identity().deviceType();
  }

  private void ioInfo(StringBuilder text) {
    text.append("\n[IO_Info]\n");
    entry(text, "Default", mask(IoInfo.bit(byDefault)));
    StringBuilder inputs = new StringBuilder();
    StringBuilder outputs = new StringBuilder();
    int number = 0;
    for (Map.Entry<ConnectionType, IoSizes> connection : new TreeMap<>(connections).entrySet()) {
      ConnectionType type = connection.getKey();
      int alongside =
          connections.keySet().stream()
              .filter(other -> other == type || other.pairsWith(type))
              .mapToInt(IoInfo::bit)
              .sum();
      number++;
      entry(text, IoInfo.key(type), mask(alongside) + ", " + number + ", " + number);
      entry(inputs, "Input" + number, data(type, connection.getValue().inputBytes(), " input"));
      entry(outputs, "Output" + number, data(type, connection.getValue().outputBytes(), " output"));
    }
    text.append(inputs).append(outputs);
  }

  private static String data(ConnectionType type, int bytes, String direction) {
    String name = quote(type.label() + direction);
    return bytes + ", 0, " + mask(IoInfo.bit(type)) + ", " + name + ", 0, \"\", \"\"";
  }

  static void entry(StringBuilder text, String key, Object value) {
    text.append("    ").append(key).append(" = ").append(value).append(";\n");
  }

  static String mask(int bits) {
    return "0x" + HexFormat.of().withUpperCase().toHexDigits((short) bits);
  }

  static String quote(String words) {
    String line = EdsLexer.tidy(words);
    boolean wide = line.chars().anyMatch(letter -> letter > 0xFF);
    StringBuilder quoted = new StringBuilder(wide ? "L\"" : "\"");
    for (int at = 0; at < line.length(); at++) {
      char letter = line.charAt(at);
      if (letter <= '~') {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      } else if (wide) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(letter));
      } else {
        quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) letter));
      }
    }
    return quoted.append('"').toString();
  }
}
