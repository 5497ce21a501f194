package org.dropline.devicenet.decode;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.jspecify.annotations.Nullable;

/** What a node has said of itself in the explicit messages that were overheard. */
final class NodeFacts {
  private static final int NAME_ATTRIBUTE = 7;
  private static final int ALL_ATTRIBUTES_NAME_AT = 14;

  private final int[] codes = {-1, -1, -1, 0};
  private String productName = "";

  void learn(ExplicitRequest request, byte[] reply) {
    int attribute = request.service() == Services.GET ? request.attribute().orElse(0) : 0;
    if (request.service() == Services.GET_ALL && reply.length > ALL_ATTRIBUTES_NAME_AT) {
      Arrays.setAll(codes, at -> LittleEndian.uint(reply, 2 * at));
      productName = shortString(reply, ALL_ATTRIBUTES_NAME_AT);
    } else if (attribute >= 1 && attribute <= codes.length && reply.length == 2) {
      codes[attribute - 1] = LittleEndian.uint(reply, 0);
    } else if (attribute == NAME_ATTRIBUTE && reply.length > 0) {
      productName = shortString(reply, 0);
    }
  }

  /** Some firmware sends fewer letters than its length byte claims. */
  static String shortString(byte[] bytes, int at) {
    int length = Math.min(bytes[at] & 0xFF, bytes.length - at - 1);
    return new String(bytes, at + 1, length, StandardCharsets.ISO_8859_1)
        .replaceAll("[\\x00-\\x1F\\x7F-\\x9F]", " ")
        .strip();
  }

  /** Known once vendor, type and product code are. */
  @Nullable Identity identity() {
    return codes[0] < 0 || codes[1] < 0 || codes[2] < 0
        ? null
        : new Identity(codes[0], codes[1], codes[2], codes[3] & 0x7F, codes[3] >> 8);
  }

  String productName() {
    return productName;
  }
}
