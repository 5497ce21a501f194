package org.dropline.online;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.Numbers;

/**
 * A Group 2 Only slave written frame by frame, apart from Dropline's own server, with the faults of
 * real firmware to switch on. It offers a polled connection of 4 bytes in and 2 out.
 */
public final class OddSlave {
  public final Map<String, byte[]> attributes = new HashMap<>();
  public final List<String> writes = new ArrayList<>();
  public int mac;
  public int allocated;
  public int offers = 0x03;
  public String notOffered = "940202";
  public int owner = -1;
  public int unknownAttributeError = 0x14;
  public int copiesOfEachFrame = 1;
  public Duration delay = Duration.ofMillis(1);
  public boolean oneConnectionToARequest;
  public boolean answersBeforeRestart = true;
  public boolean movesAtOnce = true;
  public boolean hasSwitches;
  public Predicate<String> ignores = path -> false;

  private final CanPort port;
  private final ArrayDeque<byte[]> fragments = new ArrayDeque<>();
  private boolean online = true;

  public OddSlave(CanPort port, int mac) {
    this.port = port;
    this.mac = mac;
    set("1/1/1", "d204").set("1/1/2", "0700").set("1/1/3", "2a00").set("1/1/4", "0203");
    set("1/1/6", "78563412").set("1/1/7", "0c4f646420492f4f20756e6974").set("3/1/2", "00");
    set("5/2/7", "0400").set("5/2/8", "0200");
    port.onFrame(this::hear);
  }

  public OddSlave set(String path, String hex) {
    attributes.put(path, Numbers.parseHex(hex));
    return this;
  }

  private void hear(CanFrame frame) {
    if (!online || frame.id() >> 3 != (0x80 | mac) || frame.length() < 3) {
      return;
    }
    int message = frame.id() & 7;
    if (message == 7 && frame.at(0) == 0) {
      port.send(check(0x80));
    } else if (message == 6 && frame.length() > 4) {
      send(frame.at(0), manage(frame));
    } else if (message == 4 && (allocated & 1) != 0) {
      if (frame.at(0) < 0x80 && frame.length() > 4) {
        serve(frame);
      } else if (frame.at(1) >= 0xC0 && !fragments.isEmpty()) {
        transmit(fragments.remove());
      }
    }
  }

  private CanFrame check(int flags) {
    return new CanFrame(
        0x407 | mac << 3,
        LittleEndian.join(
            new byte[] {(byte) flags}, attributes.get("1/1/1"), attributes.get("1/1/6")));
  }

  private String manage(CanFrame frame) {
    int choice = frame.at(4);
    if (oneConnectionToARequest && Integer.bitCount(choice) > 1) {
      return "940202";
    }
    if (frame.at(1) == 0x4C) {
      // Like careless firmware, it does not ask who is releasing.
      allocated &= ~choice;
      owner = allocated == 0 ? -1 : owner;
      return "cc";
    }
    if (owner >= 0 && owner != (frame.at(0) & 63)) {
      return "940c01";
    }
    if ((choice & ~offers) != 0 || (choice & allocated) != 0) {
      return (choice & ~offers) != 0 ? notOffered : "940b02";
    }
    allocated |= choice;
    owner = frame.at(0) & 63;
    return "cb00";
  }

  private void serve(CanFrame frame) {
    String path = frame.at(2) + "/" + frame.at(3) + "/" + frame.at(4);
    byte[] value = Arrays.copyOfRange(frame.data(), 5, frame.length());
    if (ignores.test(path)) {
      return;
    }
    if (frame.at(1) == 0x10) {
      writes.add(path + "=" + Numbers.hex(value));
    }
    if (frame.at(1) == 0x10 && path.equals("3/1/1")) {
      move(frame.at(0), value[0]);
    } else if (!attributes.containsKey(path) || (path.startsWith("5/2") && (allocated & 2) == 0)) {
      send(frame.at(0), String.format("94%02xff", unknownAttributeError));
    } else if (frame.at(1) == 0x0E) {
      send(frame.at(0), "8e" + Numbers.hex(attributes.get(path)));
    } else {
      attributes.put(path, value);
      send(frame.at(0), "90");
    }
  }

  private void move(int header, int to) {
    if (answersBeforeRestart) {
      send(header, hasSwitches ? "940eff" : "90");
    }
    if (movesAtOnce && !hasSwitches) {
      online = false;
      allocated = 0;
      owner = -1;
      mac = to;
      port.after(Duration.ofMillis(100), () -> port.send(check(0)));
      port.after(Duration.ofMillis(2100), () -> online = true);
    }
  }

  private void send(int header, String hex) {
    byte[] body = Numbers.parseHex(hex);
    fragments.clear();
    if (body.length <= 7) {
      transmit(LittleEndian.join(new byte[] {(byte) header}, body));
      return;
    }
    for (int at = 0; at < body.length; at += 6) {
      int type = at == 0 ? 0 : at + 6 < body.length ? 0x40 : 0x80;
      fragments.add(
          LittleEndian.join(
              new byte[] {(byte) (header | 0x80), (byte) (type | at / 6)},
              Arrays.copyOfRange(body, at, Math.min(body.length, at + 6))));
    }
    transmit(fragments.remove());
  }

  private void transmit(byte[] data) {
    CanFrame frame = new CanFrame(0x403 | mac << 3, data);
    port.after(delay, () -> Collections.nCopies(copiesOfEachFrame, frame).forEach(port::send));
  }
}
