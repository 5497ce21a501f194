package org.dropline.catalog;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.FileInfo;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Nameplate;
import org.dropline.eds.syntax.Warning;
import org.dropline.support.Version;

/**
 * A cache of every stored EDS file's summary. One that is damaged, or from another version whose
 * reader may see the EDS files differently, counts as empty.
 */
final class CatalogIndex {
  private static final String HEADER = "Dropline catalog index 1 ";

  private CatalogIndex() {}

  static byte[] write(Collection<SheetSummary> summaries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeUTF(HEADER + Version.text());
      out.writeInt(summaries.size());
      for (SheetSummary summary : summaries) {
        write(out, summary);
      }
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(DataOutputStream out, SheetSummary summary) throws IOException {
    Nameplate plate = summary.nameplate();
    FileInfo file = summary.file();
    out.writeUTF(summary.id());
    Identity identity = plate.identity();
    out.writeBoolean(identity != null);
    if (identity != null) {
      out.writeShort(identity.vendorId());
      out.writeShort(identity.deviceType());
      out.writeShort(identity.productCode());
      out.writeShort(identity.majorRevision());
      out.writeShort(identity.minorRevision());
    }
    for (String text :
        List.of(
            plate.vendorName(),
            plate.deviceTypeName(),
            plate.productName(),
            plate.catalog(),
            file.description(),
            file.revision(),
            file.date(),
            file.homeUrl())) {
      out.writeUTF(text);
    }
    for (ConnectionType type : ConnectionType.ACTIVE) {
      IoSizes sizes = summary.connections().get(type);
      out.writeBoolean(sizes != null);
      if (sizes != null) {
        out.writeBoolean(summary.defaultConnections().contains(type));
        out.writeShort(sizes.inputBytes());
        out.writeShort(sizes.outputBytes());
      }
    }
    out.writeBoolean(summary.scannable());
    out.writeInt(summary.parameterCount());
    out.writeInt(summary.warningCount());
    out.writeInt(summary.firstWarnings().size());
    for (Warning warning : summary.firstWarnings()) {
      out.writeInt(warning.line());
      out.writeUTF(warning.message());
    }
  }

  /** The summaries by id. */
  static Map<String, SheetSummary> read(Path file) {
    Map<String, SheetSummary> summaries = new LinkedHashMap<>();
    try {
      byte[] bytes = Files.readAllBytes(file);
      int end = bytes.length - Integer.BYTES;
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
      if (end > 0
          && ByteBuffer.wrap(bytes).getInt(end) == checksum(bytes, end)
          && in.readUTF().equals(HEADER + Version.text())) {
        for (int left = in.readInt(); left > 0; left--) {
          SheetSummary summary = read(in);
          summaries.put(summary.id(), summary);
        }
      }
    } catch (IOException e) {
      summaries.clear();
    }
    return summaries;
  }

  private static SheetSummary read(DataInputStream in) throws IOException {
    String id = in.readUTF();
    Identity identity =
        in.readBoolean()
            ? new Identity(
                in.readChar(), in.readChar(), in.readChar(), in.readChar(), in.readChar())
            : null;
    Nameplate plate =
        new Nameplate(identity, in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
    FileInfo file = new FileInfo(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
    List<ConnectionType> defaults = new ArrayList<>();
    Map<ConnectionType, IoSizes> connections = new EnumMap<>(ConnectionType.class);
    for (ConnectionType type : ConnectionType.ACTIVE) {
      if (in.readBoolean()) {
        if (in.readBoolean()) {
          defaults.add(type);
        }
        connections.put(type, new IoSizes(in.readUnsignedShort(), in.readUnsignedShort()));
      }
    }
    boolean scannable = in.readBoolean();
    int parameterCount = in.readInt();
    int warningCount = in.readInt();
    List<Warning> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(new Warning(in.readInt(), in.readUTF()));
    }
    return new SheetSummary(
        id, plate, file, defaults, connections, scannable, parameterCount, warningCount, warnings);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
