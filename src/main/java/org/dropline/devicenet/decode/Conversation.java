package org.dropline.devicenet.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.jspecify.annotations.Nullable;

/** The explicit messages between one client and one server, as a bystander follows them. */
final class Conversation {
  private static final int PRODUCT_NAME = 7;

  private @Nullable BodyFormat format;
  private @Nullable ExplicitRequest pending;

  void useFormat(int code) {
    format = BodyFormat.ofCode(code & 0x0F).orElse(format);
  }

  boolean waiting() {
    return pending != null;
  }

  void restart() {
    pending = null;
  }

  /** Describes a request, or gives null when it is too short to be one. */
  @Nullable String request(byte[] body, boolean unconnected) {
    BodyFormat known = unconnected ? BodyFormat.CLASS_8_INSTANCE_8 : format;
    if (known == null) {
      format = byLength(body);
      known = format;
    }
    pending = (known == null ? BodyFormat.CLASS_8_INSTANCE_8 : known).decode(body).orElse(null);
    if (pending == null) {
      return null;
    }
    String text = describe(pending);
    return known == null ? text + " (body format 8/8 assumed)" : text;
  }

  /** Where the opening was missed, a service of fixed length gives the format away. */
  private static @Nullable BodyFormat byLength(byte[] body) {
    boolean deviceNet = body.length > 1 && body[1] == Classes.DEVICENET;
    int dataBytes;
    if (body[0] == Services.GET || (deviceNet && body[0] == Services.RELEASE)) {
      dataBytes = 1;
    } else if (deviceNet && body[0] == Services.ALLOCATE) {
      dataBytes = 2;
    } else {
      return null;
    }
    return switch (body.length - 1 - dataBytes) {
      case 2 -> BodyFormat.CLASS_8_INSTANCE_8;
      case 3 ->
          body[2] == 0 && body[3] != 0
              ? BodyFormat.CLASS_16_INSTANCE_8
              : BodyFormat.CLASS_8_INSTANCE_16;
      case 4 -> BodyFormat.CLASS_16_INSTANCE_16;
      default -> body.length > 6 && (body[2] & 0xFE) == 0x20 ? BodyFormat.PATH : null;
    };
  }

  private static String describe(ExplicitRequest request) {
    int choice =
        Allocation.choice(request, Services.ALLOCATE)
            | Allocation.choice(request, Services.RELEASE);
    if (choice == 0) {
      return request.toString();
    }
    List<String> parts = new ArrayList<>();
    if ((choice & Allocation.EXPLICIT) != 0) {
      parts.add("explicit");
    }
    for (ConnectionType type : ConnectionType.ACTIVE) {
      if ((choice & type.allocationBit()) != 0) {
        parts.add(type.key());
      }
    }
    if ((request.data()[0] & Allocation.SUPPRESS_ACKS) != 0) {
      parts.add("no acknowledgements");
    }
    return Services.name(request.service(), Classes.DEVICENET)
        + " "
        + String.join(" + ", parts)
        + " (choice "
        + Classes.hex(request.data()[0] & 0xFF)
        + ")";
  }

  /** Describes a response that is no error, and lets the server's record learn from it. */
  String success(byte[] body, int client, NodeTraffic server, Conversation predefined) {
    int service = body[0] & ~Services.RESPONSE & 0xFF;
    byte[] data = Arrays.copyOfRange(body, 1, body.length);
    ExplicitRequest request = pending;
    if (request == null || request.service() != service) {
      return Services.name(service, 0) + " response: " + IoDecoder.bytes(data);
    }
    pending = null;
    server.learn(client, request, data);
    String text = Services.name(service, request.classId()) + " response";
    if (data.length == 0) {
      return text + ": done";
    }
    if (Allocation.choice(request, Services.ALLOCATE) != 0) {
      predefined.useFormat(data[0]);
      return text + ": body format " + formatName(data[0]);
    }
    return text + ": " + IoDecoder.bytes(data) + meaning(request, data);
  }

  static String formatName(int code) {
    return BodyFormat.ofCode(code & 0x0F).map(BodyFormat::toString).orElse("unknown");
  }

  private static String meaning(ExplicitRequest request, byte[] data) {
    int attribute = request.instance() == 0 ? 0 : request.attribute().orElse(0);
    String name = Classes.attributes(request.classId()).get(attribute);
    boolean identity = request.classId() == Classes.IDENTITY;
    if (identity && attribute == PRODUCT_NAME) {
      return " (" + name + " \"" + NodeFacts.shortString(data, 0) + "\")";
    }
    if (identity && attribute == 4 && data.length == 2) {
      return " (" + name + " " + (data[0] & 0x7F) + "." + (data[1] & 0xFF) + ")";
    }
    boolean number = (identity || request.classId() == Classes.CONNECTION) && data.length <= 4;
    if (name == null) {
      return "";
    }
    return " (" + name + (number ? " " + LittleEndian.read(data, 0, data.length) : "") + ")";
  }

  /** Pairs a response with the request that waits for it. */
  void tell(ReplyListener listener, int client, int server, byte[] body) {
    int service = body[0] & ~Services.RESPONSE & 0xFF;
    ExplicitRequest request =
        pending != null && (service == Services.ERROR || service == pending.service())
            ? pending
            : null;
    ExplicitReply.parse(service, body)
        .ifPresent(reply -> listener.reply(client, server, request, reply));
  }

  /** Describes an error response. */
  String error(byte[] body) {
    ExplicitRequest request = pending;
    pending = null;
    return (request == null
            ? "Error response"
            : Services.name(request.service(), request.classId()) + " refused")
        + ": "
        + ExplicitReply.parse(Services.ERROR, body)
            .filter(reply -> !reply.ok())
            .map(ExplicitReply::toString)
            .orElse("no code");
  }
}
