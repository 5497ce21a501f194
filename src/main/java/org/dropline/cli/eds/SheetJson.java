package org.dropline.cli.eds;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.SheetSummary;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Nameplate;
import org.dropline.eds.syntax.Warning;
import org.dropline.support.JsonText;

/** The JSON object that the eds commands give for one EDS file. */
final class SheetJson {
  private SheetJson() {}

  /** Adds the EDS file's fields to those that {@code object} has already. */
  static Map<String, Object> fill(
      Map<String, Object> object, SheetSummary sheet, String network, List<Warning> warnings) {
    Nameplate plate = sheet.nameplate();
    object.putAll(JsonText.object("ok", true, "network", network));
    object.putIfAbsent("id", sheet.id());
    Identity identity = plate.identity();
    if (identity != null) {
      object.put("vendorId", identity.vendorId());
      object.put("deviceType", identity.deviceType());
      object.put("productCode", identity.productCode());
      object.put("majorRevision", identity.majorRevision());
      object.put("minorRevision", identity.minorRevision());
    }
    object.put("vendorName", plate.vendorName());
    object.put("productName", plate.productName());
    putText(object, "catalog", plate.catalog());
    putText(object, "fileRevision", sheet.file().revision());
    putText(object, "fileDate", sheet.file().date());
    if (network.equals(DataSheet.DEVICENET)) {
      object.put(
          "defaultConnections",
          sheet.defaultConnections().stream().map(ConnectionType::key).toList());
      Map<String, Object> connections = new LinkedHashMap<>();
      sheet
          .connections()
          .forEach(
              (type, sizes) ->
                  connections.put(
                      type.key(),
                      JsonText.object(
                          "inputBytes", sizes.inputBytes(), "outputBytes", sizes.outputBytes())));
      object.put("connections", connections);
    }
    object.put("parameterCount", sheet.parameterCount());
    object.put(
        "warnings",
        warnings.stream()
            .map(warning -> JsonText.object("line", warning.line(), "message", warning.message()))
            .toList());
    return object;
  }

  /** The same for an EDS file of the catalog, which is read only if its summary lacks warnings. */
  static Map<String, Object> fill(Map<String, Object> object, SheetSummary sheet, Catalog catalog) {
    boolean complete = sheet.firstWarnings().size() == sheet.warningCount();
    String id = String.valueOf(object.getOrDefault("id", sheet.id()));
    return fill(
        object,
        sheet,
        DataSheet.DEVICENET,
        complete ? sheet.firstWarnings() : catalog.sheet(id).warnings());
  }

  static void putText(Map<String, Object> object, String name, String text) {
    if (!text.isEmpty()) {
      object.put(name, text);
    }
  }
}
