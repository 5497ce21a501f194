package org.dropline.devicenet.decode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dropline.cip.Classes;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.ExplicitAssembler;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Decodes explicit messages: joins fragments, follows connections, pairs replies with requests. */
final class ExplicitDecoder {
  private static final int MAX_ASSEMBLERS = 1024;
  private static final int HEARTBEAT = Services.RESPONSE | Services.HEARTBEAT;
  private static final int SHUTDOWN = Services.RESPONSE | Services.SHUTDOWN;
  private static final int ERROR = Services.RESPONSE | Services.ERROR;

  private final NodeTraffic[] nodes;
  private final Map<Integer, ExplicitAssembler> assemblers = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Integer, Conversation> conversations = new HashMap<>();

  /** The last byte of each Open request: the group, and the client's message ID. */
  private final Map<Integer, Integer> opens = new HashMap<>();

  private final BitSet openedIds = new BitSet();

  private @Nullable ReplyListener listener;

  ExplicitDecoder(NodeTraffic[] nodes) {
    this.nodes = nodes;
  }

  void onReply(ReplyListener heard) {
    listener = heard;
  }

  /** Whether the UCMM gave this identifier of group 1 or 2 to an explicit connection. */
  boolean opened(int id) {
    return openedIds.get(id);
  }

  /** Stops waiting for every answer. */
  void forgetRequests() {
    conversations.values().forEach(Conversation::restart);
  }

  DecodedFrame decode(CapturedFrame captured) {
    CanFrame frame = captured.frame();
    if (frame.length() < 2) {
      return result(captured, "Explicit message, too short", true);
    }
    if (!ExplicitHeader.isFragment(frame)) {
      assemblers.remove(streamKey(frame));
      return message(captured, Arrays.copyOfRange(frame.data(), 1, frame.length()), "");
    }
    String fragment = "fragment " + ExplicitHeader.fragmentCount(frame);
    if (ExplicitHeader.isAck(frame)) {
      boolean refused = frame.length() > 2 && frame.at(2) != 0;
      return result(
          captured, "Acknowledge of " + fragment + (refused ? ": too much data" : ""), refused);
    }
    ExplicitAssembler assembler = assembler(frame);
    return switch (assembler.accept(frame)) {
      case PARTIAL -> result(captured, "Explicit " + fragment, false);
      case IGNORED -> result(captured, "Explicit " + fragment + ", out of sequence", true);
      case TOO_LONG ->
          result(captured, "Explicit " + fragment + " of a message too long to follow", true);
      case COMPLETE -> message(captured, assembler.body(), ", reassembled");
    };
  }

  private static int streamKey(CanFrame frame) {
    return frame.id() << 6 | ExplicitHeader.mac(frame);
  }

  private ExplicitAssembler assembler(CanFrame frame) {
    if (assemblers.size() > MAX_ASSEMBLERS) {
      assemblers.remove(assemblers.keySet().iterator().next());
    }
    return assemblers.computeIfAbsent(streamKey(frame), key -> new ExplicitAssembler());
  }

  private Conversation conversation(int client, int server, boolean predefined) {
    return conversations.computeIfAbsent(
        pair(client, server) << 1 | (predefined ? 1 : 0), key -> new Conversation());
  }

  private static int pair(int client, int server) {
    return client << 6 | server;
  }

  private DecodedFrame message(CapturedFrame captured, byte[] body, String suffix) {
    if (body.length == 0) {
      return result(captured, "Explicit message, too short", true);
    }
    int id = captured.frame().id();
    int inId = Identifiers.mac(id);
    int inHeader = ExplicitHeader.mac(captured.frame());
    int service = body[0] & 0xFF;
    if ((service == HEARTBEAT || service == SHUTDOWN) && inId == inHeader && body.length == 7) {
      return DecodedFrame.network(
          captured, announcement(body), service == SHUTDOWN || body[4] != 0);
    }
    boolean response = (service & Services.RESPONSE) != 0;
    boolean group2 = Identifiers.group(id) == 2;
    int server = group2 || response ? inId : inHeader;
    int client = group2 || response ? inHeader : inId;
    nodes[response ? server : client].lastSpoke = captured.micros();
    String route =
        Numbers.twoDigits(response ? server : client)
            + " to "
            + Numbers.twoDigits(response ? client : server)
            + ": ";
    boolean predefined = group2 && !opened(id);
    Conversation talk = conversation(client, server, predefined);
    if (response && listener != null) {
      talk.tell(listener, client, server, body);
    }
    if (service == ERROR) {
      return result(captured, route + talk.error(body), true);
    }
    if (Identifiers.group(id) == 3 && Identifiers.messageId(id) >= Identifiers.UCMM_RESPONSE) {
      talk.restart();
      return result(captured, route + ucmm(body, client, server, talk), false);
    }
    if (response) {
      String text = talk.success(body, client, nodes[server], conversation(client, server, true));
      return result(captured, route + text + suffix, false);
    }
    boolean unconnected =
        predefined && Identifiers.messageId(id) == Identifiers.UNCONNECTED_REQUEST;
    boolean missed = talk.waiting() && !unconnected;
    if (unconnected) {
      nodes[server].askedBy |= 1L << client;
    } else if (predefined) {
      nodes[server].explicitMaster = client;
    }
    nodes[server].timeouts += missed ? 1 : 0;
    String text = talk.request(body, unconnected);
    return text == null
        ? result(captured, route + "Request too short for its path: " + IoDecoder.bytes(body), true)
        : result(
            captured, route + text + suffix + (missed ? "; the last got no answer" : ""), missed);
  }

  private String ucmm(byte[] body, int client, int server, Conversation talk) {
    int service = body[0] & 0xFF;
    if (service == Services.OPEN && body.length >= 3) {
      nodes[server].askedBy |= 1L << client;
      int group = (body[2] & 0xFF) >> 4;
      opens.put(pair(client, server), body[2] & 0xFF);
      return "UCMM Open, group "
          + (group < 2 ? group + 1 : group)
          + ", asks for body format "
          + Conversation.formatName(body[1]);
    }
    if (service == (Services.RESPONSE | Services.OPEN) && body.length >= 5) {
      talk.useFormat(body[1]);
      markOpened(opens.getOrDefault(pair(client, server), -1), body[2] & 0xFF, client, server);
      return "UCMM Open response: connection "
          + LittleEndian.uint(body, 3)
          + ", body format "
          + Conversation.formatName(body[1]);
    }
    if (service == Services.CLOSE && body.length >= 3) {
      return "UCMM Close, connection " + LittleEndian.uint(body, 1);
    }
    return service == (Services.RESPONSE | Services.CLOSE)
        ? "UCMM Close response"
        : "UCMM message: " + IoDecoder.bytes(body);
  }

  private void markOpened(int asked, int granted, int client, int server) {
    if (asked >> 4 == 0) {
      openedIds.set(Identifiers.group1(asked & 0x0F, client));
      openedIds.set(Identifiers.group1(granted & 0x0F, server));
    } else if (asked >> 4 == 1) {
      openedIds.set(Identifiers.group2(granted >> 4 & 7, server));
      openedIds.set(Identifiers.group2(granted & 7, server));
    }
  }

  private static String announcement(byte[] body) {
    if ((body[0] & 0xFF) == HEARTBEAT) {
      return "Heartbeat: state "
          + (body[3] & 0xFF)
          + (body[4] == 0 ? "" : ", fault flags " + Classes.hex(body[4] & 0xFF));
    }
    return "Shutdown: "
        + Classes.name(LittleEndian.uint(body, 1))
        + ", instance "
        + LittleEndian.uint(body, 3)
        + ", code "
        + Classes.hex(LittleEndian.uint(body, 5));
  }

  private static DecodedFrame result(CapturedFrame captured, String text, boolean problem) {
    return new DecodedFrame(
        captured,
        DecodedFrame.Kind.EXPLICIT,
        text,
        problem,
        ExplicitHeader.mac(captured.frame()),
        null);
  }
}
