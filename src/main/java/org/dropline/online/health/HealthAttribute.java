package org.dropline.online.health;

import java.util.OptionalInt;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;

/** The attributes of the Identity and DeviceNet objects that show a node's condition. */
public enum HealthAttribute {
  STATUS("status", Classes.IDENTITY, 5),
  STATE("state", Classes.IDENTITY, 8),
  CHECKSUM("checksum", Classes.IDENTITY, 9),
  HEARTBEAT("heartbeatSeconds", Classes.IDENTITY, 10),
  STORED_BAUD("baudCode", Classes.DEVICENET, 2),
  BUS_OFF_ACTION("busOffAction", Classes.DEVICENET, 3),
  BUS_OFF_COUNT("busOffCount", Classes.DEVICENET, 4),
  MAC_SWITCH_CHANGED("macSwitchChanged", Classes.DEVICENET, 6),
  BAUD_SWITCH_CHANGED("baudSwitchChanged", Classes.DEVICENET, 7),
  MAC_SWITCH("macSwitch", Classes.DEVICENET, 8),
  BAUD_SWITCH("baudSwitch", Classes.DEVICENET, 9);

  private final String key;
  private final int classId;
  private final int attribute;

  HealthAttribute(String key, int classId, int attribute) {
    this.key = key;
    this.classId = classId;
    this.attribute = attribute;
  }

  /** Its name in JSON. */
  public String key() {
    return key;
  }

  ExplicitRequest request() {
    return ExplicitRequest.get(classId, 1, attribute);
  }

  /** Some devices give two bytes for a one-byte value. Half of a word is no value. */
  OptionalInt value(ExplicitReply reply) {
    byte[] data = reply.data();
    int least = this == STATUS || this == CHECKSUM ? 2 : 1;
    return data.length < least || data.length > 2
        ? OptionalInt.empty()
        : OptionalInt.of((int) LittleEndian.read(data, 0, data.length));
  }
}
