package org.dropline.catalog;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.FileInfo;
import org.dropline.eds.IoSizes;
import org.dropline.eds.Nameplate;
import org.dropline.eds.syntax.Warning;

/**
 * What lists and searches need of an EDS file, without its text and parameters.
 *
 * @param firstWarnings the first few of {@code warningCount}
 */
public record SheetSummary(
    String id,
    Nameplate nameplate,
    FileInfo file,
    List<ConnectionType> defaultConnections,
    Map<ConnectionType, IoSizes> connections,
    boolean scannable,
    int parameterCount,
    int warningCount,
    List<Warning> firstWarnings) {
  private static final int WARNINGS_KEPT = 10;

  public static SheetSummary of(DataSheet sheet) {
    Map<ConnectionType, IoSizes> sizes = new EnumMap<>(ConnectionType.class);
    sheet
        .connections()
        .forEach(
            (type, offer) -> sizes.put(type, new IoSizes(offer.inputBytes(), offer.outputBytes())));
    return new SheetSummary(
        sheet.id(),
        sheet.nameplate(),
        sheet.file(),
        sheet.defaultConnections(),
        Collections.unmodifiableMap(sizes),
        sheet.scannable(),
        sheet.parameters().size(),
        sheet.warnings().size(),
        sheet.warnings().stream().limit(WARNINGS_KEPT).toList());
  }

  /** The device's revision, or empty when the EDS file does not know it. */
  public String revision() {
    Identity identity = nameplate.identity();
    return identity == null || identity.majorRevision() == 0 ? "" : identity.revision();
  }
}
