package org.dropline.devicenet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;

/** How a connection writes the class and instance of a request. The server picks it. */
public enum BodyFormat {
  CLASS_8_INSTANCE_8(1, 1),
  CLASS_8_INSTANCE_16(1, 2),
  CLASS_16_INSTANCE_16(2, 2),
  CLASS_16_INSTANCE_8(2, 1),
  /** A packed path, after its size in words. */
  PATH(2, 2);

  private static final int CLASS_SEGMENT = 0x20;
  private static final int INSTANCE_SEGMENT = 0x24;
  private static final int ATTRIBUTE_SEGMENT = 0x30;

  private final int classBytes;
  private final int instanceBytes;

  BodyFormat(int classBytes, int instanceBytes) {
    this.classBytes = classBytes;
    this.instanceBytes = instanceBytes;
  }

  public static Optional<BodyFormat> ofCode(int code) {
    return code >= 0 && code <= PATH.code() ? Optional.of(values()[code]) : Optional.empty();
  }

  /** The number in Open and Allocate messages. */
  public int code() {
    return ordinal();
  }

  /** False where the class or instance is too large for this format. */
  public boolean fits(ExplicitRequest request) {
    return request.classId() >> (8 * classBytes) == 0
        && request.instance() >> (8 * instanceBytes) == 0;
  }

  /** The message body, from the service byte on. The request must fit. */
  public byte[] encode(ExplicitRequest request) {
    if (!fits(request)) {
      throw new IllegalArgumentException(request + " does not fit the body format " + this);
    }
    byte[] service = {(byte) request.service()};
    if (this != PATH) {
      return LittleEndian.join(
          service,
          LittleEndian.bytes(request.classId(), classBytes),
          LittleEndian.bytes(request.instance(), instanceBytes),
          request.data());
    }
    OptionalInt attribute = request.attribute();
    byte[] path =
        LittleEndian.join(
            segment(CLASS_SEGMENT, request.classId()),
            segment(INSTANCE_SEGMENT, request.instance()),
            attribute.isPresent() ? segment(ATTRIBUTE_SEGMENT, attribute.getAsInt()) : new byte[0]);
    int words = (path.length + 1) / 2;
    return LittleEndian.join(
        service, new byte[] {(byte) words}, Arrays.copyOf(path, 2 * words), request.value());
  }

  private static byte[] segment(int type, int value) {
    int wide = value > 0xFF ? 1 : 0;
    return LittleEndian.join(
        new byte[] {(byte) (type + wide)}, LittleEndian.bytes(value, 1 + wide));
  }

  /** Empty for a response, and for a body too short to be a request. */
  public Optional<ExplicitRequest> decode(byte[] body) {
    if (body.length < 2 || (body[0] & Services.RESPONSE) != 0) {
      return Optional.empty();
    }
    if (this == PATH) {
      return decodePath(body);
    }
    int dataAt = 1 + classBytes + instanceBytes;
    if (body.length < dataAt) {
      return Optional.empty();
    }
    return Optional.of(
        new ExplicitRequest(
            body[0],
            (int) LittleEndian.read(body, 1, classBytes),
            (int) LittleEndian.read(body, 1 + classBytes, instanceBytes),
            Arrays.copyOfRange(body, dataAt, body.length)));
  }

  private static Optional<ExplicitRequest> decodePath(byte[] body) {
    int end = 2 + 2 * (body[1] & 0xFF);
    if (end > body.length) {
      return Optional.empty();
    }
    Map<Integer, Integer> parts = new HashMap<>();
    int at = 2;
    while (at + 1 < end) {
      int size = 1 + (body[at] & 1);
      if (at + 1 + size > end) {
        return Optional.empty();
      }
      parts.put(body[at] & 0xFE, (int) LittleEndian.read(body, at + 1, size));
      at += 1 + size;
    }
    Integer classId = parts.get(CLASS_SEGMENT);
    Integer instance = parts.get(INSTANCE_SEGMENT);
    Integer attribute = parts.get(ATTRIBUTE_SEGMENT);
    if (classId == null || instance == null || (attribute != null && attribute > 0xFF)) {
      return Optional.empty();
    }
    byte[] data =
        LittleEndian.join(
            attribute == null ? new byte[0] : LittleEndian.bytes(attribute, 1),
            Arrays.copyOfRange(body, end, body.length));
    return Optional.of(new ExplicitRequest(body[0], classId, instance, data));
  }

  /** "8/16", or "path". */
  @Override
  public String toString() {
    return this == PATH ? "path" : 8 * classBytes + "/" + 8 * instanceBytes;
  }
}
