package org.dropline.cip;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** An explicit request. The attribute of a Get or Set is the first byte of its data. */
public final class ExplicitRequest {
  private final int service;
  private final int classId;
  private final int instance;
  private final byte[] data;

  public ExplicitRequest(int service, int classId, int instance, byte[] data) {
    this.service = within("service", service, 0x7F);
    this.classId = within("class", classId, 0xFFFF);
    this.instance = within("instance", instance, 0xFFFF);
    this.data = data.clone();
  }

  public static ExplicitRequest get(int classId, int instance, int attribute) {
    return new ExplicitRequest(Services.GET, classId, instance, attributeByte(attribute));
  }

  public static ExplicitRequest set(int classId, int instance, int attribute, byte[] value) {
    return new ExplicitRequest(
        Services.SET, classId, instance, LittleEndian.join(attributeByte(attribute), value));
  }

  private static byte[] attributeByte(int attribute) {
    return new byte[] {(byte) within("attribute", attribute, 0xFF)};
  }

  private static int within(String what, int value, int most) {
    if (value < 0 || value > most) {
      throw new BadInputException(
          "The " + what + " " + value + " is out of range. Use 0 to " + most + ".");
    }
    return value;
  }

  public int service() {
    return service;
  }

  public int classId() {
    return classId;
  }

  public int instance() {
    return instance;
  }

  /** Everything after the instance, the attribute included. */
  public byte[] data() {
    return data.clone();
  }

  /** Empty unless this is a Get or Set that names one. */
  public OptionalInt attribute() {
    return Services.takesAttribute(service) && data.length > 0
        ? OptionalInt.of(data[0] & 0xFF)
        : OptionalInt.empty();
  }

  /** The data after the attribute, or all of it where there is no attribute. */
  public byte[] value() {
    return Arrays.copyOfRange(data, attribute().isPresent() ? 1 : 0, data.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExplicitRequest request
        && service == request.service
        && classId == request.classId
        && instance == request.instance
        && Arrays.equals(data, request.data);
  }

  @Override
  public int hashCode() {
    return Objects.hash(service, classId, instance, Arrays.hashCode(data));
  }

  /** "Set_Attribute_Single DeviceNet, instance 1, attribute 1 (MAC ID), data 0a". */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(Services.name(service, classId));
    text.append(' ').append(Classes.name(classId)).append(", instance ").append(instance);
    if (attribute().isPresent()) {
      int attribute = attribute().getAsInt();
      text.append(", attribute ").append(attribute);
      String name = instance == 0 ? null : Classes.attributes(classId).get(attribute);
      if (name != null) {
        text.append(" (").append(name).append(')');
      }
    }
    byte[] value = value();
    return (value.length == 0 ? text : text.append(", data ").append(Numbers.hex(value)))
        .toString();
  }
}
