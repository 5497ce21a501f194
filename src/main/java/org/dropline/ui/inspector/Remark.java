package org.dropline.ui.inspector;

import java.util.List;
import java.util.Map;
import org.dropline.check.Finding;
import org.dropline.project.Connection;
import org.dropline.project.Station;

/** What is wrong with a field: {@code brief} fits the line under it, and {@code text} says all. */
record Remark(String brief, String text, boolean error, List<Finding.Fix> fixes) {
  private static final String TOO_MANY_BYTES = "Over the limit of " + Station.MAX_BYTES + " bytes";

  /** For the rules whose first sentence is too long for one line. */
  private static final Map<String, String> BRIEF =
      Map.ofEntries(
          Map.entry("slave-input-limit", TOO_MANY_BYTES),
          Map.entry("slave-output-limit", TOO_MANY_BYTES),
          Map.entry(
              "strobe-size",
              "A strobe has up to " + Connection.MAX_STROBE_INPUT + " bytes in, 1 out"),
          Map.entry("strobe-interval", "No scan interval"),
          Map.entry("size-mismatch", "Not in the EDS file"),
          Map.entry("connection-pair", "Not with connection 1"),
          Map.entry("connection-unsupported", "This type is not supported"),
          Map.entry("overlap", "Address in use"),
          Map.entry("unmapped", "No address"),
          Map.entry("address-range", "Not allowed here"),
          Map.entry("odd-size-in-word-memory", "Odd size in words"),
          Map.entry("table-direction", "Inputs and outputs are mixed"),
          Map.entry("block-order", "Wrong order in the block"),
          Map.entry("mac-duplicate", "MAC ID in use"),
          Map.entry("still-unknown", "Not checked yet"),
          Map.entry("mac-63", "63 is for new devices"),
          Map.entry("update-interval", "The bus is too slow for this"),
          Map.entry("scan-interval", "The bus is too slow for this"),
          Map.entry("packet-rate", "Too short for one scan"),
          Map.entry("current-unknown", "The cable plan needs this value"));

  static Remark of(Finding finding, String text, List<Finding.Fix> fixes) {
    return new Remark(
        BRIEF.getOrDefault(finding.rule(), firstSentence(text)), text, finding.error(), fixes);
  }

  /** Typed text that is no value at all. */
  static Remark unreadable(String why) {
    return new Remark(firstSentence(why), why, true, List.of());
  }

  private static String firstSentence(String text) {
    int end = text.indexOf(". ");
    return end < 0 ? text : text.substring(0, end + 1);
  }
}
