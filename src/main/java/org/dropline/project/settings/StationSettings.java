package org.dropline.project.settings;

import java.util.List;
import java.util.OptionalInt;

/** The settings of one node on a network: a slave, or a module's own station. */
public final class StationSettings {
  /**
   * GE gives no range. A COMMREQ moves at most 2,048 bytes, and the INIT file has room for that.
   */
  private static final ValueKind<Integer> BUFFER = ValueKinds.range(1, 2048, "bytes");

  public static final Setting<Integer> MAC =
      of(
          "mac",
          "MAC ID",
          ValueKinds.range(0, 63, ""),
          0,
          "The node's address. It must match the device's own. New devices have MAC ID 63, so keep"
              + " that one free.");
  public static final Setting<String> NAME =
      of("name", "Name", new ValueKinds.Text(255), "", "Shown in every list and report.");
  public static final Setting<String> DESCRIPTION =
      of(
          "description",
          "Description",
          new ValueKinds.Text(4000),
          "",
          "Free text, such as where the device is mounted.");
  public static final Setting<OptionalInt> CURRENT =
      of(
          "currentMa",
          "Bus current",
          new ValueKinds.WholeOrUnknown(ValueKinds.range(0, 16_000, "mA")),
          OptionalInt.empty(),
          "The current that the node takes from the network's 24 V, for the cable plan.");
  public static final Setting<Boolean> EXPLICIT =
      of(
          "explicit",
          "Explicit messaging",
          new ValueKinds.Flag(),
          false,
          "Keeps an explicit connection, which COMMREQs need.");
  public static final Setting<Integer> EXPLICIT_REQUEST =
      of(
          "explicitRequestBytes",
          "Request size",
          BUFFER,
          64,
          "The buffer for an explicit request; make it as large as the longest one. The default and"
              + " the range are Dropline's, not GE's.");
  public static final Setting<Integer> EXPLICIT_RESPONSE =
      of(
          "explicitResponseBytes",
          "Response size",
          BUFFER,
          64,
          "The buffer for an explicit response; a longer one is cut. The default and the range are"
              + " Dropline's, not GE's.");
  public static final Setting<Integer> EXPECTED_PACKET_RATE =
      of(
          "expectedPacketRateMs",
          "Expected packet rate",
          ValueKinds.range(0, 65_535, "ms"),
          250,
          "The slave goes offline when it is not polled for four times this long. The default is"
              + " Dropline's, not Horner's.");

  public static final List<Setting<?>> BASIC = List.of(MAC, NAME, DESCRIPTION, CURRENT);
  public static final List<Setting<?>> GE =
      List.of(MAC, NAME, DESCRIPTION, CURRENT, EXPLICIT, EXPLICIT_REQUEST, EXPLICIT_RESPONSE);
  public static final List<Setting<?>> HORNER =
      List.of(MAC, NAME, DESCRIPTION, CURRENT, EXPECTED_PACKET_RATE);
  public static final List<Setting<?>> ALL =
      List.of(
          MAC,
          NAME,
          DESCRIPTION,
          CURRENT,
          EXPLICIT,
          EXPLICIT_REQUEST,
          EXPLICIT_RESPONSE,
          EXPECTED_PACKET_RATE);

  private StationSettings() {}

  private static <T> Setting<T> of(
      String key, String label, ValueKind<T> kind, T initial, String help) {
    return new Setting<>(Setting.Scope.STATION, key, label, kind, initial, help);
  }
}
