package org.dropline.mapping.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dropline.support.BadInputException;

/** The XML parts of an .xlsx file and the relationships between them (ECMA-376, part 2). */
final class WorkbookZip implements AutoCloseable {
  private static final long MAX_UNPACKED_BYTES = 128 << 20;

  /** Called at each start tag. It may read on, as far as that element's end. */
  interface Visitor {
    void element(String name, XMLStreamReader xml) throws XMLStreamException;
  }

  /**
   * {@code kind} is the last word of the type, which the strict format shares with the usual one.
   */
  record Relation(String kind, String part) {}

  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private final XMLInputFactory factory = new InputFactoryImpl();
  private long unpacked;

  WorkbookZip(Path file) throws IOException {
    zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    for (ZipEntry entry : Collections.list(zip.entries())) {
      parts.put(resolve("", entry.getName()), entry);
    }
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
  }

  static BadInputException tooLarge() {
    return new BadInputException("The workbook is too large. Copy the list into a separate file.");
  }

  /** What a part refers to, by id. The part "" is the file itself. */
  Map<String, Relation> relations(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, Relation> found = new LinkedHashMap<>();
    read(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        (name, xml) -> {
          if (name.equals("Relationship")) {
            String type = attribute(xml, "Type");
            found.put(
                attribute(xml, "Id"),
                new Relation(
                    type.substring(type.lastIndexOf('/') + 1),
                    resolve(folder, attribute(xml, "Target"))));
          }
        });
    // Some writers name a part for shared text, and leave it out when it is empty.
    found.values().removeIf(relation -> !parts.containsKey(relation.part()));
    return found;
  }

  /** Names have no letter case, and some writers use a backslash. */
  private static String resolve(String folder, String target) {
    String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (path.startsWith("/") ? path : folder + path).split("/")) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  void read(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new FileNotFoundException(part);
    }
    try (Unpacking in = new Unpacking(zip.getInputStream(entry))) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.element(xml.getLocalName(), xml);
        }
      }
      // ZipFile does not check this, and one changed digit would be another address.
      if (in.crc.getValue() != entry.getCrc()) {
        throw new ZipException("Wrong checksum in " + part);
      }
    }
  }

  /** Moves to the next child's start tag. False at the end of the element. */
  static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    int event = xml.next();
    while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
      event = xml.next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** Moves from an element's start tag to its end tag. */
  static void skip(XMLStreamReader xml) throws XMLStreamException {
    int depth = 1;
    while (depth > 0) {
      depth += nextChild(xml) ? 1 : -1;
    }
  }

  /** In any namespace; empty where there is none. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      if (xml.getAttributeLocalName(at).equals(name)) {
        return xml.getAttributeValue(at);
      }
    }
    return "";
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** Counts and sums the bytes as they come, since the sizes in a zip file may be wrong. */
  private final class Unpacking extends FilterInputStream {
    private final CRC32 crc = new CRC32();

    Unpacking(InputStream packed) {
      super(packed);
    }

    /** The parser reads only whole blocks. */
    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int count = in.readNBytes(into, from, length);
      crc.update(into, from, count);
      unpacked += count;
      if (unpacked > MAX_UNPACKED_BYTES) {
        throw tooLarge();
      }
      return count == 0 ? -1 : count;
    }
  }
}
