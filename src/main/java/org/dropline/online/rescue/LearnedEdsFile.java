package org.dropline.online.rescue;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.eds.IoSizes;
import org.dropline.eds.LearnedEds;
import org.dropline.eds.ParameterObject;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.project.Connection;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** An EDS file from a live device: the one that it stores, or one made from its answers. */
public final class LearnedEdsFile {
  private final DataSheet sheet;
  private final byte[] bytes;
  private final boolean uploaded;
  private final List<String> notes;

  private LearnedEdsFile(DataSheet sheet, byte[] bytes, boolean uploaded, List<String> notes) {
    this.sheet = sheet;
    this.bytes = bytes;
    this.uploaded = uploaded;
    this.notes = List.copyOf(notes);
  }

  /** Changes nothing in the device. {@code upload} false ignores a file that it stores. */
  public static LearnedEdsFile read(Session session, int mac, boolean upload) {
    try {
      session.progress().step("Reading node " + Numbers.twoDigits(mac));
      LiveNode live = Browser.measure(session, mac, ConnectionType.ACTIVE);
      Identity identity = live.identity();
      if (identity == null) {
        throw new RefusedException(
            "Node "
                + Numbers.twoDigits(mac)
                + " does not give its identity, so no EDS file can be made from it. Describe the"
                + " device from its manual instead.");
      }
      NodeQuestions node = new NodeQuestions(session, mac);
      List<String> notes = new ArrayList<>();
      return (upload ? stored(node, identity, notes) : Optional.<LearnedEdsFile>empty())
          .orElseGet(() -> made(node, live, identity, notes));
    } finally {
      session.disconnect(mac);
    }
  }

  private static Optional<LearnedEdsFile> stored(
      NodeQuestions node, Identity identity, List<String> notes) {
    try {
      Optional<byte[]> file = StoredEdsFile.upload(node);
      if (file.isEmpty()) {
        return Optional.empty();
      }
      DataSheet sheet = EdsReader.parse(EdsText.decode(file.get(), null).text());
      Identity described = sheet.identity();
      if (!sheet.deviceNet() || described == null || !described.sameProduct(identity)) {
        throw new RefusedException("It describes another device or network.");
      }
      return Optional.of(new LearnedEdsFile(sheet, file.get(), true, notes));
    } catch (RefusedException | BadInputException e) {
      notes.add("The EDS file that the device stores was not used. " + e.getMessage());
      return Optional.empty();
    }
  }

  private static LearnedEdsFile made(
      NodeQuestions node, LiveNode live, Identity identity, List<String> notes) {
    Map<ConnectionType, IoSizes> connections = new EnumMap<>(ConnectionType.class);
    live.sizes()
        .forEach(
            (type, sizes) -> {
              boolean strobed = type == ConnectionType.STROBED;
              if (strobed && sizes.inputBytes() > Connection.MAX_STROBE_INPUT) {
                notes.add(
                    "The strobed connection is left out: it claims "
                        + sizes.inputBytes()
                        + " bytes, and 8 is the limit.");
              } else {
                connections.put(
                    type, new IoSizes(sizes.inputBytes(), strobed ? 0 : sizes.outputBytes()));
              }
            });
    if (connections.isEmpty()) {
      notes.add("The device gave no I/O sizes, so the file has none. Take them from its manual.");
    } else {
      notes.add(
          live.scanned()
              ? "A master is using the device, so the file has only the connections that run now."
              : "The I/O sizes are those of the device's current set-up. It may offer others.");
    }
    if (!live.problem().isEmpty()) {
      notes.add(live.problem());
    }
    ParameterObject parameters = new ParameterObjectReader(node, notes).read();
    DataSheet sheet =
        LearnedEds.write(
            identity,
            live.productName(),
            connections,
            parameters,
            LocalDateTime.now(ZoneId.systemDefault()),
            notes);
    return new LearnedEdsFile(sheet, EdsText.encode(sheet.text()), false, notes);
  }

  public DataSheet sheet() {
    return sheet;
  }

  /** The file. One that was uploaded is exactly as the device stores it, but unpacked. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public boolean uploaded() {
    return uploaded;
  }

  /** What the file lacks, and why. */
  public List<String> notes() {
    return notes;
  }

  /** Where the file came from and what it holds, in a sentence. */
  public String summary() {
    return (uploaded
            ? "Uploaded the EDS file that " + sheet.productName() + " stores"
            : "Made an EDS file from the answers of " + sheet.productName())
        + ", with "
        + Numbers.count(sheet.connections().size(), "connection")
        + " and "
        + Numbers.count(sheet.parameters().size(), "parameter")
        + ".";
  }
}
